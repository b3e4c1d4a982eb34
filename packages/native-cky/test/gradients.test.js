/** The hand-written gradients against TensorFlow.js's automatic ones. */
import { core, parameterShapes } from "@hondo/native-cky";
import * as tf from "@tensorflow/tfjs";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support.js";
import { network, shard, stepOptions } from "./tiny-network.js";

tf.env().set("PROD", true);
const shapes = parameterShapes(network);
const random = seeded(7);
const weights = Float32Array.from(
  { length: shapes.reduce((size, { rows, cols }) => size + rows * cols, 0) },
  () => (random() - 0.5) * 0.7,
);

function referenceLoss(...tensors) {
  const p = Object.fromEntries(shapes.map(({ name }, i) => [name, tensors[i]]));
  const pick = (x, rows) => tf.concat([...rows].map((row) => tf.slice(x, [row, 0], [1, -1])));
  const linear = (x, name) => tf.add(tf.matMul(x, p[`${name}.weights`], false, true), p[`${name}.bias`]);
  const lstm = (x, name) => {
    let [h, c] = [tf.zeros([1, network.hidden]), tf.zeros([1, network.hidden])];
    const outputs = tf.split(linear(x, name), x.shape[0]).map((row) => {
      const [input, forget, output, candidate] = tf.split(
        tf.add(row, tf.matMul(h, p[`${name}.recurrent`], false, true)),
        4,
        1,
      );
      c = tf.add(tf.mul(tf.sigmoid(forget), c), tf.mul(tf.sigmoid(input), tf.tanh(candidate)));
      return (h = tf.mul(tf.sigmoid(output), tf.tanh(c)));
    });
    return tf.concat(outputs);
  };
  const layer = (x, name) => {
    const y = tf.concat([lstm(x, `${name}.forward`), tf.reverse(lstm(tf.reverse(x, 0), `${name}.backward`), 0)], 1);
    return y.shape[1] === x.shape[1] ? tf.add(x, y) : y;
  };
  const loss = (scores, labels, weight) => {
    const chosen = [...labels].map((label) =>
      Array.from({ length: scores.shape[1] }, (_, i) => (i === label ? -weight : 0)),
    );
    return tf.sum(tf.mul(tf.logSoftmax(scores), chosen));
  };
  const pairLoss = (x, name, { pairs, labels, weight }) => {
    const [a, b] = ["first", "second"].map((side, i) =>
      tf.split(
        pick(
          linear(x, `${name}.${side}`),
          pairs.filter((_, j) => j % 2 === i),
        ),
        2,
        1,
      ),
    );
    return loss(
      linear(tf.concat([tf.relu(tf.add(a[0], b[0])), tf.mul(a[1], b[1])], 1), `${name}.output`),
      labels,
      weight,
    );
  };

  const embed = (table, id) => (id < 0 ? tf.zeros([1, p[table].shape[1]]) : pick(p[table], [id]));
  const rows = Array.from({ length: 7 }, (_, row) => {
    const [a, b1, b2] = shard.features.slice(3 * row);
    return tf.concat([embed("a", a), tf.add(embed("b", b1), embed("b", b2))], 1);
  });
  const sentences = [rows.slice(0, 3), rows.slice(3)].map((some) =>
    layer(layer(tf.concat(some), "words.0"), "words.1"),
  );
  const words = tf.concat(sentences);
  const leaves = [0, 2, 4, 6].map((i) => {
    const [first, count] = shard.leaves.slice(i);
    return tf.add(
      tf.mean(pick(words, [first, first + Math.max(count, 1) - 1]), 0, true),
      pick(p["leaves.kinds"], [Math.min(count, 2)]),
    );
  });

  const [tags, arcs, relations, roles] = shard.targets;
  const arcLosses = sentences.map((x, s) => {
    const n = x.shape[0];
    const distances = Array.from({ length: n * n }, (_, k) => (k % n === 0 ? 33 : 16 + (k % n) - Math.floor(k / n)));
    const scores = tf.matMul(
      linear(tf.relu(linear(x, "arc.first")), "arc.output"),
      tf.relu(linear(x, "arc.second")),
      false,
      true,
    );
    return loss(
      tf.add(scores, tf.reshape(pick(tf.transpose(p["arc.distances"]), distances), [n, n])),
      arcs.labels.slice(3 * s, 3 * s + n),
      arcs.weight,
    );
  });
  return tf.addN([
    loss(linear(tf.relu(linear(words, "tag.first")), "tag.output"), tags.labels, tags.weight),
    ...arcLosses,
    pairLoss(words, "relation", relations),
    pairLoss(layer(tf.concat(leaves), "leaves.0"), "role", roles),
  ]);
}

const reference = tf.valueAndGrads(referenceLoss)(
  shapes.map(({ offset, rows, cols }) => tf.tensor2d(weights.slice(offset, offset + rows * cols), [rows, cols])),
);

async function nativeStep(options, start = weights, step = stepOptions, shards = [shard]) {
  const trainer = new (core().Trainer)(network, { seed: 1, ...options });
  trainer.restore({ ...trainer.state(), weights: start });
  const loss = await trainer.step(shards, step);
  // After one step, Adam's first moment is a tenth of the gradient.
  return { loss, gradient: trainer.state().mean.map((mean) => mean * 10) };
}

const cases = [
  ...core()
    .supportedKernels()
    .map((kernels) => [{ kernels }, 1e-3]),
  [{ halfPrecision: true }, 0.1],
];

test.each(cases)("the loss and every gradient agree, with %o", async (options, tolerance) => {
  const { loss, gradient } = await nativeStep(options);
  expect(Math.abs(loss / reference.value.dataSync()[0] - 1)).toBeLessThan(tolerance / 10);
  shapes.forEach(({ name, offset, rows, cols }, i) => {
    const found = gradient.subarray(offset, offset + rows * cols);
    if (name === "a") return expect(Math.hypot(...found), "a frozen table").toBe(0);
    const expected = reference.grads[i].dataSync();
    expect(Math.hypot(...expected.map((value, j) => value - found[j])) / Math.hypot(...expected), name).toBeLessThan(
      tolerance,
    );
  });
});

test("with dropout, the gradient is the slope of the loss", async () => {
  const step = { ...stepOptions, dropout: 0.3 };
  const { gradient } = await nativeStep({}, weights, step);
  const moved = async (by) =>
    (
      await nativeStep(
        {},
        weights.map((weight, i) => weight + by * gradient[i]),
        step,
      )
    ).loss;
  const slope = ((await moved(0.002)) - (await moved(-0.002))) / 0.004;
  expect(slope / gradient.reduce((sum, value) => sum + value * value, 0)).toBeCloseTo(1, 1);
});

test("a rival takes its share of a label's gradient", async () => {
  const withTags = (changes) => ({
    ...shard,
    targets: [{ ...shard.targets[0], ...changes }, ...shard.targets.slice(1)],
  });
  const others = Int32Array.of(0, 3, 3, 0, 1, 1, 0);
  const [own, rival, mixed] = await Promise.all(
    [
      {},
      { labels: others.map((label, i) => (shard.targets[0].labels[i] < 0 ? -1 : label)) },
      { rivals: { labels: others, shares: new Float32Array(7).fill(0.25) } },
    ].map((changes) => nativeStep({}, weights, stepOptions, [withTags(changes)])),
  );
  expect(mixed.loss).toBeCloseTo(0.75 * own.loss + 0.25 * rival.loss, 5);
  const errors = mixed.gradient.map((value, i) => Math.abs(value - 0.75 * own.gradient[i] - 0.25 * rival.gradient[i]));
  expect(Math.max(...errors)).toBeLessThan(1e-5);
});

test("the threads' gradients add up", async () => {
  const half = { ...shard, targets: shard.targets.map((targets) => ({ ...targets, weight: targets.weight / 2 })) };
  const [one, two] = await Promise.all(
    [[shard], [half, half]].map((shards) => nativeStep({}, weights, stepOptions, shards)),
  );
  expect(Math.max(...one.gradient.map((value, i) => Math.abs(value - two.gradient[i])))).toBeLessThan(1e-6);
});
