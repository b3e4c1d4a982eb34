/**
 * Stands in for @tensorflow/tfjs-node-gpu on a machine with a GPU. It is the real package on the processor, but says that
 * it has a GPU, and computes cuDNN's LSTM itself, as cuDNN's manual and Keras lay that out. PRETEND_CUDNN may make that
 * `wrong`, `absent`, or `fragile`, which fails on more than two sequences.
 */
const { join } = require("node:path");

const tf = require(join(process.env.HONDO_TENSORFLOW, "node_modules/@tensorflow/tfjs-node-gpu"));
const { binding } = tf.backend();
const [FLOAT, NOT_FOUND] = [1, "TF_Status: 5"];
const mode = process.env.PRETEND_CUDNN;
const shapes = new Map();

/** For each direction a matrix over the input and one over the state; then for each direction two biases. */
function directionsOf(parameters, inputs, hidden) {
  const [matrices, biases] = [[4 * hidden * inputs, 4 * hidden * hidden], Array(4).fill(4 * hidden)];
  const parts = tf.split(parameters, [...matrices, ...matrices, ...biases]);
  return [0, 1].map((side) => ({
    weights: parts[2 * side].reshape([4 * hidden, inputs]),
    recurrent: parts[2 * side + 1].reshape([4 * hidden, hidden]),
    bias: parts[4 + 2 * side].add(parts[5 + 2 * side]),
  }));
}

/** x is [step][lane][input]. The gates are input, forget, candidate and output, and the padding gives zeros. */
function biLstm(x, parameters, lengths, hidden) {
  const steps = tf.unstack(x);
  const outputs = directionsOf(parameters, x.shape[2], hidden).map(({ weights, recurrent, bias }, side) => {
    let [state, cell] = [tf.zeros([lengths.length, hidden]), tf.zeros([lengths.length, hidden])];
    const states = [];
    for (const step of side === 0 ? steps.keys() : [...steps.keys()].reverse()) {
      const isReal = tf.tensor2d([...lengths].map((length) => [Number(step < length)]));
      const sum = steps[step]
        .matMul(weights, false, true)
        .add(state.matMul(recurrent, false, true))
        .add(bias);
      const gates = tf.split(sum, 4, 1);
      const [input, forget, candidate, output] = mode === "wrong" ? gates.reverse() : gates;
      cell = forget.sigmoid().mul(cell).add(input.sigmoid().mul(candidate.tanh())).mul(isReal);
      states[step] = state = output.sigmoid().mul(cell.tanh());
    }
    return tf.stack(states);
  });
  return tf.concat(outputs, 2);
}

const tensorOf = (id) => tf.tensor(binding.tensorDataSync(id), shapes.get(id));
const resultOf = (shape, values) => ({ id: binding.createTensor(shape, FLOAT, values), shape, dtype: FLOAT });
const blank = () => resultOf([1], new Float32Array(1));

function cudnn(name, ids) {
  const [x, state, , parameters] = ids.slice(0, 4).map(tensorOf);
  const lengths = binding.tensorDataSync(ids[4]);
  const [steps, lanes, inputs] = x.shape;
  const hidden = state.shape[2];
  if (state.shape[0] !== 2 || state.shape[1] !== lanes || lengths.length !== lanes) throw new Error("bad shapes");
  if (lengths.some((length) => length < 1 || length > steps)) throw new Error("bad lengths");
  if (mode === "fragile" && lanes > 2) throw new Error("CUDNN_STATUS_EXECUTION_FAILED");
  const run = (...given) => biLstm(...given, lengths, hidden);
  if (name === "CudnnRNNV3") {
    const y = run(x, parameters);
    const hostReserve = binding.executeOp("Cast", [{ name: "DstT", type: 4, value: 6 }], [ids[4]], 1)[0];
    return [resultOf(y.shape, y.dataSync()), blank(), blank(), blank(), hostReserve];
  }
  const [ofInput, ofParameters] = tf
    .grads(run)([x, parameters], tensorOf(ids[8]))
    .map((one) => one.dataSync());
  // cuDNN promises nothing of the padding's gradient.
  for (let at = 0; at < steps * lanes; at++)
    if (Math.floor(at / lanes) >= lengths[at % lanes]) ofInput.fill(NaN, at * inputs, (at + 1) * inputs);
  return [resultOf(x.shape, ofInput), blank(), blank(), resultOf(parameters.shape, ofParameters)];
}

function execute(name, attributes, ids, outputs) {
  try {
    return binding.executeOp(name, attributes, ids, outputs);
  } catch (error) {
    // TensorFlow has by now checked the inputs and the attributes against the operation, and lacks only a kernel.
    if (!name.startsWith("CudnnRNN") || !error.message.includes(NOT_FOUND) || mode === "absent") throw error;
    let results;
    tf.tidy(() => void (results = cudnn(name, ids)));
    return results;
  }
}

const pretended = {
  isUsingGpuDevice: () => true,
  tensorDataSync: (id) => binding.tensorDataSync(id),
  createTensor(shape, type, values) {
    const id = binding.createTensor(shape, type, values);
    shapes.set(id, shape);
    return id;
  },
  deleteTensor(id) {
    shapes.delete(id);
    binding.deleteTensor(id);
  },
  executeOp(...given) {
    const results = execute(...given);
    for (const { id, shape } of results) shapes.set(id, shape);
    return results;
  },
};

module.exports = { ...tf, backend: () => ({ binding: pretended }) };
