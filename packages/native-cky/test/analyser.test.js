import { core, engine, parameterShapes } from "@hondo/native-cky";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../test/support.js";
import { network, shard, stepOptions, storedParameters } from "./tiny-network.js";

const { Analyser, Trainer, supportedKernels, spanningTree, parseChart, trainWordVectors } = core();
const random = seeded(5);
const lengths = Int32Array.from({ length: 90 }, () => 2 + random() * 30);
const features = Int32Array.from({ length: 3 * lengths.reduce((a, b) => a + b) }, () => Math.floor(random() * 6) - 1);
const request = { lengths, features, rankings: ["tag"], dependencies: true };
const analyser = new Analyser(network, storedParameters(), {});

const twin = (spec, parameters) => engine("js").analyser(spec, parameters);

test.each(supportedKernels())("the %s kernels give the twin's probabilities, bit for bit", async (kernels) => {
  const found = await new Analyser(network, storedParameters(), { kernels }).analyse(request, 1);
  expect(new Set(found.rankings[0].probabilities).size).toBeGreaterThan(100);
  expect(found.rankings).toEqual((await twin(network, storedParameters()).analyse(request, 1)).rankings);
});

describe.each([
  ["the core", analyser],
  ["the twin", twin(network, storedParameters())],
])("%s", (_, chosen) => {
  test("gives from kept vectors what it gave from the features", async () => {
    const { vectors, ...first } = await chosen.analyse({ ...request, keepVectors: true }, 2);
    const again = await chosen.analyse({ ...request, features: features.map(() => -1), vectors }, 2);
    expect([again.rankings, again.heads, again.relations]).toEqual([first.rankings, first.heads, first.relations]);
  });

  test("keeps a given tree, and parses the other sentences", async () => {
    const own = await chosen.analyse(request, 1);
    const chain = Int32Array.from({ length: lengths[0] }, (__, word) => Math.max(0, word - 1));
    const tree = { heads: own.heads.map(() => -1), relations: own.relations.map(() => 1) };
    tree.heads.set(chain);
    expect(own.heads.slice(0, lengths[0])).not.toEqual(chain);
    expect([...(await chosen.analyse({ ...request, tree }, 1)).heads]).toEqual([
      ...chain,
      ...own.heads.slice(lengths[0]),
    ]);
  });

  test("refuses given heads that form a cycle", async () => {
    const tree = { heads: Int32Array.of(0, 2, 1), relations: new Int32Array(3) };
    await expect(
      chosen.analyse({ ...request, lengths: Int32Array.of(3), features: features.slice(0, 9), tree }, 1),
    ).rejects.toThrow("no tree");
  });
});

test("the second ranking is left empty only where the first is sure of the expected label", async () => {
  const parameters = storedParameters().map(({ values, floats }) => ({ values, floats: floats.map((one) => 3 * one) }));
  const sure = new Analyser(network, parameters, {});
  const twice = { ...request, rankings: ["tag", "tag"] };
  const [{ labels, probabilities }] = (await sure.analyse(twice, 1)).rankings;
  const best = labels.filter((_, at) => at % 4 === 0);
  const expected = best.map((label, row) => (row % 2 === 0 ? label : -1));
  const { rankings } = await sure.analyse({ ...twice, expected }, 2);
  const spared = [...best].map((_, row) => row % 2 === 0 && probabilities[4 * row] >= 0.85);
  expect(new Set(spared.filter((_, row) => row % 2 === 0)).size).toBe(2);
  expect(rankings.map((one) => one.labels)).toEqual([
    labels,
    labels.map((label, at) => (spared[at >> 2] ? -1 : label)),
  ]);
  await expect(async () => sure.analyse({ ...twice, expected: expected.slice(1) }, 1)).rejects.toThrow(
    "expected label",
  );
});

// With every input at its largest, a sum of 128 is the most that a short holds.
test.each([128, 129, -128, -129])("a set of weights that add up to %i is multiplied exactly", async (sum) => {
  const flat = {
    tables: [{ name: "a", rows: 1, size: 38, slots: 1 }],
    hidden: 1,
    wordLayers: 0,
    leafLayers: 0,
    heads: [{ name: "tag", kind: "token", hidden: 19, classes: 5 }],
  };
  const parameters = parameterShapes(flat).map(({ name, quantised, rows, cols }) => ({
    values: Int8Array.from({ length: quantised ? rows * cols : 0 }, (_, at) => {
      if (name === "a") return 127;
      if (name !== "tag.first.weights") return random() * 30 - 15;
      return Math.sign(sum) * (at % cols === 29 ? Math.abs(sum) - 7 * 16 : 16);
    }),
    floats: Float32Array.from({ length: quantised ? rows : rows * cols }, () =>
      quantised ? 0.0001 * (1 + random()) : 0.1,
    ),
  }));
  const ask = { lengths: Int32Array.of(7), features: new Int32Array(7), rankings: ["tag"] };
  const results = await Promise.all(
    supportedKernels().map((kernels) => new Analyser(flat, parameters, { kernels }).analyse(ask, 1)),
  );
  expect(new Set(results[0].rankings[0].probabilities).size).toBeGreaterThan(1);
  const expected = await twin(flat, parameters).analyse(ask, 1);
  for (const { rankings } of results) expect(rankings).toEqual(expected.rankings);
});

test("a sentence's result depends on neither its batch nor the threads", async () => {
  const together = await analyser.analyse(request, 3);
  let row = 0;
  for (const length of lengths) {
    const alone = await analyser.analyse(
      { ...request, lengths: Int32Array.of(length), features: features.slice(3 * row, 3 * (row + length)) },
      1,
    );
    expect(alone.heads).toEqual(together.heads.slice(row, row + length));
    expect(alone.rankings[0].probabilities).toEqual(
      together.rankings[0].probabilities.slice(4 * row, 4 * (row + length)),
    );
    row += length;
  }
});

test("words that keep the same company get like vectors", async () => {
  const text = Int32Array.from({ length: 90_000 }, () => 0);
  for (let i = 0; i < text.length; i += 3) {
    const word = Math.floor(random() * 4);
    text.set([4 + (word >> 1), word, -1], i);
  }
  const vectors = await trainWordVectors(text, { words: 6, size: 8, epochs: 20, seed: 1 });
  const distance = (a, b) =>
    Math.hypot(...vectors.slice(8 * a, 8 * a + 8).map((value, i) => value - vectors[8 * b + i]));
  expect(distance(0, 1)).toBeLessThan(distance(0, 2) / 2);
});

describe("the addon refuses", () => {
  const ints = (...values) => Int32Array.from(values);
  const analyse = (change, threads = 1) => analyser.analyse({ ...request, ...change }, threads);
  const step = (change) => new Trainer(network, { seed: 1 }).step([{ ...shard, ...change }], stepOptions);
  const retarget = (head, change) => step({ targets: shard.targets.with(head, { ...shard.targets[head], ...change }) });
  const chart = (traits, size = traits.length) =>
    parseChart(
      Uint8Array.from(traits),
      {
        spans: new Float32Array(size * size * 13),
        attachments: new Float32Array(size * size * 13),
        roots: new Float32Array(size),
      },
      {},
    );

  test.each([
    ["too few features", () => analyse({ features: features.slice(1) }), /3 ids for each row/],
    ["a feature past its table", () => analyse({ features: features.with(0, 5) }), /outside its table/],
    ["a negative feature", () => analyse({ features: features.with(1, -2) }), /outside its table/],
    ["another kind of array", () => analyse({ features: Float32Array.from(features) }), /request.features must be/],
    ["a negative length", () => analyse({ lengths: ints(-1) }), /request.lengths must be positive/],
    ["lengths that overflow", () => analyse({ lengths: ints(2 ** 31 - 1, 2 ** 31 - 1) }), /request.lengths/],
    ["a tree without words", () => analyse({ lengths: ints(1), features: ints(0, 0, 0) }), /from 1 to 1023 words/],
    ["too few vectors", () => analyse({ vectors: new Float32Array(1) }), /numbers for each row/],
    [
      "a short tree",
      () => analyse({ tree: { heads: ints(0), relations: ints(0) } }),
      /a head and a relation for each row/,
    ],
    ["an unknown head", () => analyse({ rankings: ["colour"] }), /no head "colour"/],
    [
      "short boundaries",
      () =>
        analyse({
          hpsg: {
            boundaries: new Int8Array(1),
            wordTraits: new Uint8Array(1),
            categories: new Uint8Array(1),
            categoryTraits: new Uint8Array(16),
          },
        }),
      /each row/,
    ],
    ["no threads", () => analyse({}, 0), /threads must be/],
    ["no request", () => analyser.analyse(), /request must be an object/],
    [
      "another object as this",
      () => analyser.analyse.call(new Trainer(network, { seed: 1 }), request, 1),
      /Illegal invocation/,
    ],
    ["a missing parameter", () => new Analyser(network, storedParameters().slice(1), {}), /needs \d+ parameters/],
    ["a short parameter", () => new Analyser(network, storedParameters().reverse(), {}), /wrong size/],
    ["unknown kernels", () => new Analyser(network, storedParameters(), { kernels: "mmx" }), /Choose from: .*portable/],
    ["a huge network", () => new Analyser({ ...network, hidden: 1e6 }, [], {}), /hidden size must be/],
    ["a label past its head", () => retarget(2, { labels: ints(0, 3, 0) }), /label is outside/],
    [
      "a governor in another sentence",
      () => retarget(1, { labels: ints(-1, 3, 0, -1, 0, 1, 1) }),
      /governor is outside/,
    ],
    ["a pair past the batch", () => retarget(3, { pairs: ints(1, 4, 3, 2) }), /pair is outside/],
    ["a leaf past the batch", () => step({ leaves: ints(3, 1, 4, 0, 4, 2, 6, 2) }), /leaf is outside/],
    [
      "a state of another size",
      () =>
        new Trainer(network, { seed: 1 }).restore({
          weights: new Float32Array(1),
          mean: new Float32Array(1),
          variance: new Float32Array(1),
        }),
      /wrong size/,
    ],
    [
      "a word past the vocabulary",
      () => trainWordVectors(ints(2), { words: 2, size: 2, epochs: 1, seed: 1 }),
      /outside the vocabulary/,
    ],
    ["scores that are not square", () => spanningTree(new Float32Array(5)), /square/],
    ["a score that is not a number", () => spanningTree(Float32Array.of(0, 0, NaN, 0)), /not finite/],
    ["chart scores of another size", () => chart([0, 0], 3), /n leaves need/],
    [
      "an arc that leaves its graph",
      () => core().solve({ types: ints(0), starts: ints(0, 1), features: ints(1), targets: ints(1) }, ints()),
      /outside the graph/,
    ],
    [
      "starts that pass the arcs",
      () => core().solve({ types: ints(0), starts: ints(0, 2), features: ints(1), targets: ints(0) }, ints()),
      /starts must divide/,
    ],
    [
      "an equation that leaves its graph",
      () => core().solve({ types: ints(0), starts: ints(0, 0), features: ints(), targets: ints() }, ints(0, 1)),
      /outside the graph/,
    ],
    [
      "a supertag without an end",
      () => core().replaySupertags(new Int32Array(23), ints(), { punctuation: 3, verb: 9 }),
      /features must end/,
    ],
    [
      "a split outside its span",
      () =>
        core().replaySupertags(
          new Int32Array(46).map((_, i) => (i % 23 ? -1 : 0)),
          ints(0, 2),
          { punctuation: 3, verb: 9 },
        ),
      /splits outside/,
    ],
    [
      "a bilexical entry without a rule",
      () => new (core().BilexicalParser)({ context: 0, keys: ints(1), values: Uint8Array.of(1, 13) }),
      /has no rule/,
    ],
    ["an empty chart", () => chart([]), /needs a leaf/],
    ["a final null subject", () => chart([0, 1]), /followed by a word/],
  ])("%s", async (_, call, message) => {
    await expect((async () => call())()).rejects.toThrow(message);
  });
});
