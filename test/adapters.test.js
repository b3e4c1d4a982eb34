/** The gradient through a pretrained encoder, against TensorFlow.js's automatic one. */
import { identify, openEncoder } from "@hondo/encoder/internal";
import { core, engine } from "@hondo/native-cky";
import { ADAPTER_PARTS, NORM_EPSILON, parameterShapes } from "@hondo/native-cky/internal";
import * as tf from "@tensorflow/tfjs";
import { expect, test, vi } from "vitest";
import { writeTinyEncoder } from "../packages/encoder/test/tiny-encoder.js";
import { normalised } from "../packages/models/src/tfjs/graph.ts";
import { TfjsTransformer } from "../packages/models/src/tfjs/transformer.ts";
import { scratch, seeded } from "./support.js";

const path = scratch();
vi.stubEnv("HONDO_CACHE", path("cache"));
const folder = writeTinyEncoder(path("tiny"));
const opened = await openEncoder({ ...(await identify(folder)), layers: 3 }, { folder, engine: engine() });
tf.env().set("PROD", true);

const [WIDTH, FIRST_ADAPTED, SCALE] = [24, 2, 0.3];
const network = {
  tables: [{ name: "none", rows: 1, size: 4, slots: 1 }],
  ...{ hidden: 8, wordLayers: 0, leafLayers: 0, context: 2 * WIDTH },
  heads: [{ name: "tag", kind: "token", hidden: 12, classes: 3 }],
  adapters: { steps: 4, width: WIDTH, rank: 6 },
};
const encoder = {
  ...opened.layers,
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

function referenceLoss(...parameters) {
  const named = (name) => parameters[shapes.findIndex((shape) => shape.name === name)];
  const linear = (x, name) => tf.add(tf.matMul(x, named(`${name}.weights`), false, true), named(`${name}.bias`));
  const transformer = new TfjsTransformer(tf, encoder.spec, encoder.parameters);
  for (const [i, step] of transformer.steps.slice(FIRST_ADAPTED).entries()) {
    for (const part of ADAPTER_PARTS) {
      const own = named(`adapters.${i}.${part}`);
      step[part] = part.endsWith("weights") ? tf.transpose(own) : own;
    }
  }
  const count = pieces.rows.length;
  const sums = transformer.sums(tf.tensor(pieces.vectors, [count, WIDTH]), tf.zeros([1, 1, 1, count]), encoder.bands);
  const means = words.map((_, word) =>
    Array.from(pieces.rows, (row) => (row === word ? SCALE / pieces.rows.filter((one) => one === word).length : 0)),
  );
  const input = tf.add(linear(tf.matMul(means, sums), "input.context"), named("input.tables.bias"));
  const scores = linear(tf.relu(linear(normalised(tf, input, NORM_EPSILON), "tag.first")), "tag.output");
  return tf.mul(tf.sum(tf.mul(tf.logSoftmax(scores), tf.oneHot(labels, 3))), -0.01);
}

test("each adapter's gradient agrees, within what int8 allows", async () => {
  const learnt = shapes.map(({ offset, rows, cols }) =>
    tf.tensor(weights.slice(offset, offset + rows * cols), [rows, cols]),
  );
  const trainer = new (core().Trainer)(network, { seed: 1, encoder });
  trainer.restore({ ...trainer.state(), weights });
  await trainer.step([shard], STEP);
  // After one step, Adam's first moment is a tenth of the gradient.
  const gradient = trainer.state().mean.map((mean) => mean * 10);
  for (const [id, { name, offset }] of shapes.entries()) {
    if (!name.startsWith("adapters")) continue;
    const expected = tf
      .grad((own) => referenceLoss(...learnt.with(id, own)))(learnt[id])
      .dataSync();
    const error = Math.hypot(...expected.map((value, i) => value - gradient[offset + i])) / Math.hypot(...expected);
    expect(error, name).toBeLessThan(0.05);
  }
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
