/** The gradient through a pretrained encoder, of both trainers, against TensorFlow.js's automatic one. */
import { identifyEncoder, openEncoder } from "@hondo/encoder";
import { dequantised } from "@hondo/models";
import { core, engine, NORM_EPSILON, parameterShapes } from "@hondo/native-cky";
import { STEP_PARTS } from "@hondo/native-cky/transformer";
import { startBackend } from "@hondo/pipeline/host";
import * as tf from "@tensorflow/tfjs";
import { expect, test, vi } from "vitest";
import { writeTinyEncoder } from "../packages/encoder/test/tiny-encoder.js";
import { scratch, seeded } from "./support.js";

const path = scratch();
vi.stubEnv("HONDO_CACHE", path("cache"));
const folder = writeTinyEncoder(path("tiny"));
const opened = await openEncoder({ ...(await identifyEncoder(folder)), layers: 3 }, { folder, engine: engine() });
tf.env().set("PROD", true);

const [WIDTH, FIRST_ADAPTED, SCALE] = [24, 2, 0.3];
const network = {
  tables: [{ name: "none", rows: 1, size: 4, slots: 1 }],
  ...{ hidden: 8, wordLayers: 0, leafLayers: 0, context: 2 * WIDTH },
  heads: [{ name: "tag", kind: "token", hidden: 12, classes: 3 }],
  adapters: { steps: 4, width: WIDTH, rank: 6 },
};
const encoder = {
  ...opened.weights,
  bands: [Int32Array.of(2, 4), Int32Array.of(6)],
  centre: new Float32Array(2 * WIDTH),
  scale: new Float32Array(2 * WIDTH).fill(SCALE),
};
const words = ["", " Vengo", " de", " la", " marea", "."];
const pieces = opened.piecesOf([words]);
const labels = Int32Array.of(0, 1, 2, 0, 1, 2);
const shard = {
  ...{ lengths: Int32Array.of(words.length), features: new Int32Array(words.length).fill(-1), pieces },
  ...{ leafLengths: new Int32Array(), leaves: new Int32Array() },
  targets: [{ pairs: new Int32Array(), labels, weight: 0.01 }],
};
const STEP = { rate: 0, dropout: 0, weightDecay: 0, step: 1, seed: 1 };
const shapes = parameterShapes(network);
const random = seeded(1);
const weights = Float32Array.from({ length: shapes.at(-1).offset + WIDTH }, () => 0.5 * (random() - 0.5));
// A unit near the kink of its ReLU could be on for one side and off for the other.
for (const { name, offset, cols } of shapes)
  if (/(down|first)\.bias/.test(name)) for (let i = 0; i < cols; i++) weights[offset + i] = i % 3 ? 2.5 : -2.5;

function normalised(x, epsilon) {
  const { mean, variance } = tf.moments(x, -1, true);
  return x.sub(mean).mul(variance.add(epsilon).rsqrt());
}

function attention(projected) {
  const [queries, keys, values] = tf
    .split(projected, 3, 1)
    .map((third) => third.reshape([third.shape[0], encoder.spec.heads, -1]).transpose([1, 0, 2]));
  return queries.matMul(keys, false, true).softmax().matMul(values).transpose([1, 0, 2]).reshape([-1, WIDTH]);
}

/** As core/transformer/transformer.h has it. `linear` applies a layer of the network's. */
function advance(x, step, linear) {
  const part = (name) =>
    tf.tensor(dequantised(encoder.parameters[step * STEP_PARTS.length + STEP_PARTS.indexOf(name)]));
  const own = (a, name) =>
    a.matMul(part(`${name}.weights`).reshape([-1, a.shape[1]]), false, true).add(part(`${name}.bias`));
  const smoothed = x.sub(part("centre")).mul(part("scale"));
  const adapter = `adapters.${step - FIRST_ADAPTED}`;
  const adapted = step < FIRST_ADAPTED ? x : x.add(linear(linear(smoothed, `${adapter}.down`).relu(), `${adapter}.up`));
  const first = own(smoothed, "first");
  const hidden = step % 2 === 0 ? attention(first) : first.mul(first.mul(Math.SQRT1_2).erf().add(1)).mul(0.5);
  return normalised(adapted.add(own(hidden, "second")), encoder.spec.epsilon)
    .mul(part("gain"))
    .add(part("shift"));
}

function referenceLoss(...parameters) {
  const named = (name) => parameters[shapes.findIndex((shape) => shape.name === name)];
  const linear = (x, name) => tf.add(tf.matMul(x, named(`${name}.weights`), false, true), named(`${name}.bias`));
  const states = [tf.tensor(pieces.vectors, [pieces.rows.length, WIDTH])];
  for (let step = 0; step < 6; step++) states.push(advance(states[step], step, linear));
  const sums = tf.concat([states[2].add(states[4]), states[6]], 1);
  const means = words.map((_, word) =>
    Array.from(pieces.rows, (row) => (row === word ? SCALE / pieces.rows.filter((one) => one === word).length : 0)),
  );
  const input = tf.add(linear(tf.matMul(means, sums), "input.context"), named("input.tables.bias"));
  const scores = linear(tf.relu(linear(normalised(input, NORM_EPSILON), "tag.first")), "tag.output");
  return tf.mul(tf.sum(tf.mul(tf.logSoftmax(scores), tf.oneHot(labels, 3))), -0.01);
}

async function gradientOf(trainer, given) {
  await trainer.restore({ ...(await trainer.state()), weights });
  await trainer.step([given], STEP);
  // After one step, Adam's first moment is a tenth of the gradient.
  return (await trainer.state()).mean.map((mean) => mean * 10);
}

const nativeGradient = (given) => gradientOf(new (core().Trainer)(network, { seed: 1, encoder }), given);
const tfjsGradient = async (given) => gradientOf((await startBackend("tfjs")).trainer(network, 1, encoder), given);
const adapterShapes = shapes.filter(({ name }) => name.startsWith("adapters"));

function errorOf(gradient, offset, expected) {
  return Math.hypot(...expected.map((value, i) => value - gradient[offset + i])) / Math.hypot(...expected);
}

test("each adapter's gradient agrees: closely on tfjs, and within what int8 allows on native", async () => {
  const learnt = shapes.map(({ offset, rows, cols }) =>
    tf.tensor(weights.slice(offset, offset + rows * cols), [rows, cols]),
  );
  const native = await nativeGradient(shard);
  const tfjs = await tfjsGradient({ ...shard, pieces: opened.pieceIdsOf([words]) });
  for (const shape of adapterShapes) {
    const id = shapes.indexOf(shape);
    const expected = tf
      .grad((own) => referenceLoss(...learnt.with(id, own)))(learnt[id])
      .dataSync();
    expect(errorOf(native, shape.offset, expected), shape.name).toBeLessThan(0.05);
    expect(errorOf(tfjs, shape.offset, expected), shape.name).toBeLessThan(1e-3);
  }
});

test("the two trainers agree on sentences of several lengths, one of them beyond a window", async () => {
  const sentences = [words, ["", " ya"], ["", ...Array(12).fill([" que", " mares", " Vengo"]).flat()]];
  const rows = sentences.flat().length;
  const many = {
    ...shard,
    lengths: Int32Array.from(sentences, ({ length }) => length),
    features: new Int32Array(rows).fill(-1),
    targets: [{ ...shard.targets[0], labels: Int32Array.from({ length: rows }, (_, row) => row % 3) }],
  };
  expect(opened.piecesOf(sentences).lengths.length).toBeGreaterThan(sentences.length);
  const native = await nativeGradient({ ...many, pieces: opened.piecesOf(sentences) });
  const tfjs = await tfjsGradient({ ...many, pieces: opened.pieceIdsOf(sentences) });
  for (const { name, offset, rows: height, cols } of adapterShapes)
    expect(errorOf(tfjs, offset, native.subarray(offset, offset + height * cols)), name).toBeLessThan(0.05);
});

test("a new adapter on tfjs changes nothing", async () => {
  const { weights: first } = await (await startBackend("tfjs")).trainer(network, 1, encoder).state();
  const isZero = ({ offset, rows, cols }) => first.subarray(offset, offset + rows * cols).every((x) => x === 0);
  expect(adapterShapes.map(isZero)).toEqual(adapterShapes.map(({ name }) => !name.endsWith("down.weights")));
});

test.each([
  ["no encoder", {}, shard, /needs its encoder/],
  ["a reading of another size", { encoder: { ...encoder, scale: new Float32Array(3) } }, shard, /does not fit/],
  [
    "a piece of no row",
    { encoder },
    { ...shard, pieces: { ...pieces, rows: pieces.rows.map(() => 6) } },
    /piece's row/,
  ],
  ["no pieces", { encoder }, { ...shard, pieces: { ...pieces, rows: new Int32Array() } }, /needs a row/],
])("a trainer with %s is refused", async (_, options, given, message) => {
  await expect(async () => new (core().Trainer)(network, { seed: 1, ...options }).step([given], STEP)).rejects.toThrow(
    message,
  );
});
