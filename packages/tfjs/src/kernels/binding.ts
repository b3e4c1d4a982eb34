/**
 * TensorFlow's own operations, straight through the binding of tfjs-node or tfjs-node-gpu. That costs less for each than
 * TensorFlow.js's functions do, and reaches half precision and cuDNN. All of them are in TensorFlow 2.9.1 and in 2.19.
 */
import type { Binary, ByteTable, FusedKernels, Kernels, LstmRun, Reduction, Unary } from "./kernels.js";
import { Memory, type FloatType, type Shape, type Tensor } from "./memory.js";

interface Attribute {
  name: string;
  type: number;
  value: string | number | boolean;
}

export interface Binding {
  createTensor(shape: Shape, type: number, values: Float32Array | Int32Array): number;
  deleteTensor(id: number): void;
  tensorDataSync(id: number): Float32Array | Int32Array;
  executeOp(
    name: string,
    attributes: Attribute[],
    inputs: number[],
    outputs: number,
  ): { id: number; shape: number[]; dtype: number }[];
  isUsingGpuDevice(): boolean;
}

/** These are TF_DataType's numbers. Ids are int64, since the binding would copy an int32 from the host at each use. */
const TYPES = { float: 1, int32: 3, int8: 6, id: 9, half: 19 };

// These are TF_AttrType's numbers.
const text = (name: string, value: string): Attribute => ({ name, type: 0, value });
const integer = (name: string, value: number): Attribute => ({ name, type: 1, value });
const real = (name: string, value: number): Attribute => ({ name, type: 2, value });
const flag = (name: string, value: boolean): Attribute => ({ name, type: 3, value });
const typed = (name: string, type: keyof typeof TYPES): Attribute => ({ name, type: 4, value: TYPES[type] });

const LSTM = [
  typed("T", "float"),
  text("rnn_mode", "lstm"),
  text("input_mode", "linear_input"),
  text("direction", "bidirectional"),
  real("dropout", 0),
  integer("seed", 0),
  integer("seed2", 0),
  integer("num_proj", 0),
  flag("time_major", true),
];

/** Packs each row's bytes four to a float, with zeros to fill the last. */
function bytesAsFloats(values: Int8Array, cols: number): Float32Array {
  if (cols % 4 === 0 && values.byteOffset % 4 === 0)
    return new Float32Array(values.buffer, values.byteOffset, values.length / 4);
  const rows = values.length / cols;
  const stride = 4 * Math.ceil(cols / 4);
  const bytes = new Int8Array(rows * stride);
  for (let row = 0; row < rows; row++) bytes.set(values.subarray(row * cols, (row + 1) * cols), row * stride);
  return new Float32Array(bytes.buffer);
}

export class BindingKernels implements Kernels, FusedKernels {
  readonly memory: Memory;
  readonly traffic = { operations: 0, uploads: 0, reads: 0, bytesRead: 0 };
  readonly isGpu: boolean;
  readonly fused: FusedKernels = this;

  constructor(private readonly binding: Binding) {
    this.memory = new Memory((id) => {
      binding.deleteTensor(id);
    });
    this.isGpu = binding.isUsingGpuDevice();
  }

  private runAll(name: string, attributes: Attribute[], inputs: readonly Tensor[], outputs: number): Tensor[] {
    this.traffic.operations++;
    const ids = inputs.map(({ id }) => id);
    return this.binding
      .executeOp(name, attributes, ids, outputs)
      .map(({ id, shape, dtype }) =>
        this.memory.add(id, shape, dtype === TYPES.float ? "float" : dtype === TYPES.half ? "half" : "id"),
      );
  }

  /** Runs an operation with one result, whose attribute T is the type of its first input. */
  private run(name: string, inputs: readonly Tensor[], ...attributes: Attribute[]): Tensor {
    return this.runAll(name, [typed("T", inputs[0].type), ...attributes], inputs, 1)[0];
  }

  /** Makes a tensor of a shape, an axis or a count, which kernels read on the host. */
  private argument(value: number | ArrayLike<number>): Tensor {
    const shape = typeof value === "number" ? [] : [value.length];
    const values = typeof value === "number" ? Int32Array.of(value) : Int32Array.from(value);
    return this.memory.add(this.binding.createTensor(shape, TYPES.int32, values), shape, "id");
  }

  private download(x: Tensor): Float32Array | Int32Array {
    const values = this.binding.tensorDataSync(x.id);
    this.traffic.reads++;
    this.traffic.bytesRead += values.byteLength;
    return values;
  }

  floats(values: Float32Array, shape: Shape): Tensor {
    this.traffic.uploads++;
    return this.memory.add(this.binding.createTensor(shape, TYPES.float, values), shape, "float");
  }

  ids(values: Int32Array, shape: Shape): Tensor {
    const wide = new Int32Array(2 * values.length);
    for (let i = 0; i < values.length; i++) wide[2 * i] = values[i];
    this.traffic.uploads++;
    return this.memory.add(this.binding.createTensor(shape, TYPES.id, wide), shape, "id");
  }

  /** The binding takes no int8, so the bytes pass for floats until they have been gathered. */
  bytes(values: Int8Array, cols: number): ByteTable {
    const { memory } = this;
    const stride = 4 * Math.ceil(cols / 4);
    const table = memory.keep(this.floats(bytesAsFloats(values, cols), [values.length / cols, stride / 4]));
    return {
      rows: (ids) => {
        const bytes = this.run("Bitcast", [this.gather(table, this.ids(ids, [ids.length]))], typed("type", "int8"));
        const [floats] = this.runAll("Cast", [typed("SrcT", "int8"), typed("DstT", "float")], [bytes], 1);
        const rows = this.reshape(floats, [ids.length, stride]);
        return stride === cols ? rows : this.split(rows, [cols, stride - cols], 1)[0];
      },
      release: () => {
        memory.drop(table);
      },
    };
  }

  fill(shape: Shape, value: Tensor): Tensor {
    const attributes = [typed("T", value.type), typed("index_type", "int32")];
    return this.runAll("Fill", attributes, [this.argument(shape), value], 1)[0];
  }

  read(x: Tensor): Float32Array {
    return this.download(x) as Float32Array;
  }

  readLargest(x: Tensor, count: number): { places: Int32Array; values: Float32Array } {
    const attributes = [typed("T", x.type), flag("sorted", true)];
    const [values, places] = this.runAll("TopKV2", attributes, [x, this.argument(count)], 2);
    return { places: this.download(places) as Int32Array, values: this.read(values) };
  }

  map(name: Unary, x: Tensor): Tensor {
    return this.run(name, [x]);
  }

  combine(name: Binary, a: Tensor, b: Tensor): Tensor {
    const isBias = name === "AddV2" && a.shape.length === 2 && b.shape.length === 1 && a.width === b.width;
    return this.run(isBias && a.type !== "id" ? "BiasAdd" : name, [a, b]);
  }

  addAll(terms: readonly Tensor[]): Tensor {
    return this.run("AddN", terms, integer("N", terms.length));
  }

  reduce(name: Reduction, x: Tensor, axes: readonly number[]): Tensor {
    return this.run(name, [x, this.argument(axes)], flag("keep_dims", true), typed("Tidx", "int32"));
  }

  matMul(a: Tensor, b: Tensor, transposeA: boolean, transposeB: boolean): Tensor {
    return a.shape.length === 2
      ? this.run("MatMul", [a, b], flag("transpose_a", transposeA), flag("transpose_b", transposeB))
      : this.run("BatchMatMulV2", [a, b], flag("adj_x", transposeA), flag("adj_y", transposeB));
  }

  reshape(x: Tensor, shape: Shape): Tensor {
    return this.run("Reshape", [x, this.argument(shape)], typed("Tshape", "int32"));
  }

  concat(parts: readonly Tensor[], axis: number): Tensor {
    return this.run("ConcatV2", [...parts, this.argument(axis)], integer("N", parts.length), typed("Tidx", "int32"));
  }

  split(x: Tensor, sizes: readonly number[], axis: number): Tensor[] {
    const attributes = [typed("T", x.type), typed("Tlen", "int32"), integer("num_split", sizes.length)];
    return this.runAll("SplitV", attributes, [x, this.argument(sizes), this.argument(axis)], sizes.length);
  }

  gather(x: Tensor, ids: Tensor): Tensor {
    const attributes = [typed("Tparams", x.type), typed("Tindices", "id"), typed("Taxis", "int32")];
    return this.runAll("GatherV2", attributes, [x, ids, this.argument(0)], 1)[0];
  }

  segmentSum(x: Tensor, ids: Tensor, count: number): Tensor {
    const attributes = [typed("Tindices", "id"), typed("Tnumsegments", "int32")];
    return this.run("UnsortedSegmentSum", [x, ids, this.argument(count)], ...attributes);
  }

  withRows(x: Tensor, ids: Tensor, rows: Tensor): Tensor {
    return this.run("TensorScatterUpdate", [x, ids, rows], typed("Tindices", "id"));
  }

  cast(x: Tensor, type: FloatType): Tensor {
    return this.runAll("Cast", [typed("SrcT", x.type), typed("DstT", type)], [x], 1)[0];
  }

  /** This uses batch normalisation, with each row as a channel. It sums in floats, whatever the type of x. */
  normalise(x: Tensor, ones: Tensor, zeros: Tensor, epsilon: number): Tensor {
    const attributes = [
      typed("T", x.type),
      typed("U", "float"),
      real("epsilon", epsilon),
      real("exponential_avg_factor", 1),
      text("data_format", "NCHW"),
      flag("is_training", true),
    ];
    const channels = this.reshape(x, [1, x.shape[0], x.width, 1]);
    // The last two are the running mean and variance, of which a factor of 1 keeps nothing.
    const [normal] = this.runAll("FusedBatchNormV3", attributes, [channels, ones, zeros, zeros, ones], 6);
    return this.reshape(normal, x.shape);
  }

  biLstm(x: Tensor, lengths: Int32Array, parameters: Tensor, zeros: Tensor, isTraining: boolean): LstmRun {
    const inputs = [x, zeros, zeros, parameters, this.argument(lengths)];
    const outputs = this.runAll("CudnnRNNV3", [...LSTM, flag("is_training", isTraining)], inputs, 5);
    const [output, lastState, lastCell, reserve, hostReserve] = outputs;
    return {
      output,
      saved: [...inputs, ...outputs],
      gradients: (ofOutput) => {
        const all = [...inputs, output, lastState, lastCell, ofOutput, zeros, zeros, reserve, hostReserve];
        const [ofInput, , , ofParameters] = this.runAll("CudnnRNNBackpropV3", LSTM, all, 4);
        return [ofInput, ofParameters];
      },
    };
  }
}
