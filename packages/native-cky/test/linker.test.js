/** The core's linker of mentions: its twin, its gradient, and what it refuses. */
import {
  ComparisonKind,
  compiledEngine,
  core,
  featureSizes,
  JAVASCRIPT_ENGINE,
  parameterShapes,
} from "@hondo/native-cky";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support.js";
import { stepOptions, storedParameters } from "./tiny-network.js";

const { own, other, equal, distance, overlap } = ComparisonKind;
// prettier-ignore
const comparisons = Int32Array.of(
  0, distance, 0, 0, 6,  0, equal, 1, 1, 2,
  1, own, 1, 1, 3,  1, other, 1, 1, 3,
  2, equal, 1, 2, 3,  2, overlap, 2, 2, 5,
);
const spec = { traits: 3, comparisons, window: 6, candidates: 3 };
const [, ...fineSizes] = featureSizes(spec);
const network = {
  tables: [{ name: "classes", rows: 5, size: 3, slots: 2 }],
  ...{ context: 7, hidden: 5, wordLayers: 0, leafLayers: 0 },
  heads: [
    { name: "antecedent", kind: "arc", hidden: 9, classes: 0 },
    { name: "link", kind: "pair", hidden: 6, classes: 4, paths: fineSizes[0] + fineSizes[1] },
  ],
};

const COUNT = 14;
const random = seeded(5);
const below = (limit) => Math.floor(random() * limit);
const input = {
  lengths: Int32Array.of(4, 5, 5),
  features: Int32Array.from({ length: 2 * COUNT }, () => below(5)),
  context: Int8Array.from({ length: 7 * COUNT }, () => below(100) - 50),
};
const mentions = {
  documents: Int32Array.of(9, 5),
  traits: Int32Array.from({ length: 3 * COUNT }, (_, i) => [i, below(4), below(16)][i % 3]),
};
const linkerOn = (engine, given = spec) => engine.linker(network, storedParameters(network), given);
const native = compiledEngine("native", core());

async function ranked(engine) {
  const linker = linkerOn(engine);
  return linker.rank({ ...mentions, records: await linker.encode(input), earlier: 2 });
}

test.each(core().supportedKernels())("with the %s kernels it ranks as its twin does", async (kernels) => {
  const [theirs, twin] = await Promise.all([compiledEngine("native", core(), kernels), JAVASCRIPT_ENGINE].map(ranked));
  expect(theirs.mentions).toEqual(twin.mentions);
  twin.probabilities.forEach((probability, i) => expect(theirs.probabilities[i]).toBeCloseTo(probability, 5));
});

test("an antecedent lies before its mention, in the window and in the document", async () => {
  const { mentions: found, probabilities } = await ranked(native);
  for (let mention = 2; mention < COUNT; mention++) {
    const first = Math.max(mention < 9 ? 0 : 9, mention - spec.window);
    const slots = [3 * (mention - 2), 3 * (mention - 1)];
    const antecedents = found.slice(...slots).filter((one) => one >= 0);
    expect(antecedents).toHaveLength(Math.min(3, mention - first));
    expect(antecedents.every((one) => one >= first && one < mention)).toBe(true);
    expect(probabilities.slice(...slots).reduce((a, b) => a + b)).toBeLessThan(1);
  }
});

test("the gradient of the loss is its slope, for every parameter", async () => {
  const chains = Int32Array.from({ length: COUNT }, () => below(4) - 1);
  const links = { ...mentions, spec: { ...spec, candidates: spec.window }, chains, weight: 0.01 };
  const shard = { ...input, links, leafLengths: new Int32Array(), leaves: new Int32Array(), targets: [] };
  const start = new (core().Trainer)(network, { seed: 1 }).state();
  async function stepFrom(weights) {
    const trainer = new (core().Trainer)(network, { seed: 1 });
    trainer.restore({ ...start, weights });
    return { loss: await trainer.step([shard], stepOptions), mean: trainer.state().mean };
  }
  const weights = start.weights.map(() => random() - 0.4);
  // After one step, Adam's first moment is a tenth of the gradient.
  const gradient = (await stepFrom(weights)).mean.map((mean) => mean * 10);
  for (const { name, offset, rows, cols } of parameterShapes(network)) {
    const size = Math.hypot(...gradient.subarray(offset, offset + rows * cols));
    const moved = (step) =>
      stepFrom(
        weights.map(
          (weight, i) => weight + (i >= offset && i < offset + rows * cols ? (step * gradient[i]) / size : 0),
        ),
      );
    const slope = ((await moved(1e-3)).loss - (await moved(-1e-3)).loss) / 2e-3;
    expect(Math.abs(slope / size - 1), name).toBeLessThan(0.03);
  }
});

test.each([
  [{ traits: 2 }, /a compared trait/],
  [{ comparisons: comparisons.slice(0, 10) }, /a coarse feature and a fine one/],
  [{ comparisons: comparisons.slice(0, 20) }, /a path for each id/],
  [{ window: 0 }, /the window/],
])("a linker with %j is refused", (change, message) => {
  expect(() => linkerOn(native, { ...spec, ...change })).toThrow(message);
});

test("a request whose parts do not fit is refused", async () => {
  const linker = linkerOn(native);
  const request = { ...mentions, records: await linker.encode(input), earlier: 0 };
  await expect(linker.rank({ ...request, records: request.records.slice(1) })).rejects.toThrow(/its record/);
  await expect(linker.rank({ ...request, traits: new Int32Array(3) })).rejects.toThrow(/its traits/);
  await expect(linker.rank({ ...request, earlier: COUNT + 1 })).rejects.toThrow(/earlier/);
  await expect(linker.rank({ ...request, records: request.records.fill(NaN) })).rejects.toThrow(/not finite/);
});
