import { mix } from "@hondo/collections";
import { core } from "@hondo/native-cky";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../test/support.js";
import { classifierInJavaScript } from "../src/linear.ts";

const CLASSES = 40;
const OPTIONS = { bits: 16, epochs: 8, cost: 0.5, seed: 1 };

/** The label is a sum, which only the feature that joins both terms tells. One feature is noise. */
function sums(count, seed) {
  const random = seeded(seed);
  const terms = Array.from({ length: count }, () => [8, 8, 50].map((size) => Math.floor(random() * size)));
  return {
    features: Int32Array.from(
      terms.flatMap(([a, b, noise]) => [mix(1, a), mix(2, b), mix(mix(3, a), b), mix(4, noise)]),
    ),
    lengths: new Int32Array(count).fill(4),
    labels: Int32Array.from(terms, ([a, b]) => ((a + b) % 5) * 9),
  };
}

function rounded(floats) {
  const scale = floats.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) / 127;
  return {
    bits: OPTIONS.bits,
    classes: CLASSES,
    scale,
    weights: Int8Array.from(floats, (weight) => Math.round(weight / scale)),
  };
}

const [lessons, unseen] = [sums(2000, 1), sums(300, 2)];
const train = (options) => core().trainLinear(lessons, lessons.labels, CLASSES, { ...OPTIONS, ...options });

describe.each(["svm", "maxent", "perceptron"])("%s", (learner) => {
  test("labels unseen decisions, and the twin gives the same scores", async () => {
    const model = rounded(await train({ learner }));
    const scores = new (core().Classifier)(model).score(unseen);
    expect(classifierInJavaScript(model).score(unseen)).toEqual(scores);
    const chosen = unseen.labels.map((_, i) => {
      const own = scores.subarray(i * CLASSES, (i + 1) * CLASSES);
      return own.indexOf(Math.max(...own));
    });
    expect(chosen).toEqual(unseen.labels);
  });

  test("is repeatable, and learns only the weights of its support", async () => {
    const support = new Uint8Array(2 ** OPTIONS.bits + CLASSES).map((_, i) => i % 2);
    const weights = await train({ learner, support });
    expect(await train({ learner, support })).toEqual(weights);
    expect(weights.some((weight, i) => weight !== 0 && i % 2 === 1)).toBe(true);
    expect(weights.some((weight, i) => weight !== 0 && i % 2 === 0)).toBe(false);
  });
});

test.each(core().supportedKernels())("the %s kernels give the twin's scores for any number of classes", (kernels) => {
  const random = seeded(3);
  const decisions = { features: new Int32Array(258).map(() => random() * 2 ** 32), lengths: Int32Array.of(255, 0, 3) };
  decisions.features[0] = -1;
  for (const classes of [1, 15, 16, 33, 64, 65, 160, 256, 257, 700]) {
    const weights = new Int8Array(2 ** 8 + classes).map(() => (random() < 0.5 ? -127 : random() * 256));
    const model = { bits: 8, classes, scale: 1, weights };
    expect(new (core().Classifier)({ ...model, kernels }).score(decisions)).toEqual(
      classifierInJavaScript(model).score(decisions),
    );
  }
});

test("maximum entropy gives the labels their frequencies", async () => {
  const decisions = { features: new Int32Array(4000).fill(7), lengths: new Int32Array(4000).fill(1) };
  const labels = new Int32Array(4000).map((_, i) => Number(i % 4 === 0));
  const [a, b] = await core().trainLinear(decisions, labels, 2, { ...OPTIONS, learner: "maxent", cost: 0.1 });
  expect(1 / (1 + Math.exp(a - b))).toBeCloseTo(0.25, 1);
});

test("what does not fit is refused", async () => {
  await expect(core().trainLinear(lessons, lessons.labels, 3, { ...OPTIONS, learner: "svm" })).rejects.toThrow(
    /outside/,
  );
  expect(() => train({ learner: "forest" })).toThrow(/svm, maxent or perceptron/);
  expect(() => new (core().Classifier)({ bits: 16, classes: 2, weights: new Int8Array(5) })).toThrow(/2\^bits/);
  const classifier = new (core().Classifier)({ bits: 8, classes: 1, weights: new Int8Array(257) });
  expect(() => classifier.score({ features: new Int32Array(1), lengths: Int32Array.of(2) })).toThrow(/lengths/);
});
