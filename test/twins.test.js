/** The decoders in TypeScript give the core's results exactly, on random scores with many ties. */
import { compileSupertags } from "@hondo/hpsg";
import { core, engine, Trait } from "@hondo/native-cky";
import { startBackend } from "@hondo/pipeline/host";
import { expect, test } from "vitest";
import {
  network as plainNetwork,
  shard as plainShard,
  stepOptions,
  storedParameters,
} from "../packages/native-cky/test/tiny-network.js";
import { randomHeads, seeded } from "./support.js";

const random = seeded(11);
const below = (count) => Math.floor(random() * count);
const scores = (length, round) => Float32Array.from({ length }, () => (round % 2 ? below(6) - 5 : 8 * random() - 7));

function expectSame(rounds, problem) {
  for (let round = 0; round < rounds; round++) {
    const solve = problem(1 + (round % 13), round);
    expect(solve(engine("js"))).toEqual(solve(engine("native")));
  }
}

test("the spanning tree", () => {
  expectSame(400, (size, round) => {
    const arcs = scores((size + 1) ** 2, round);
    return (one) => one.spanningTree(arcs);
  });
});

test("the likeliest heads give the tree that all the scores give, or else none", () => {
  const settled = new Set();
  expectSame(400, (words, round) => {
    const size = words + 1;
    const count = 1 + (round % 5);
    const arcs = scores(size ** 2, 0);
    const best = Array.from({ length: size }, (_, word) => {
      const row = [...arcs.subarray(word * size, (word + 1) * size).entries()].sort((a, b) => b[1] - a[1]);
      return Array.from({ length: count }, (__, place) => row[place] ?? [-1, 0]);
    }).flat();
    const likely = {
      count,
      heads: Int32Array.from(best, ([head]) => head),
      scores: Float32Array.from(best, ([, score]) => score),
    };
    return (one) => {
      const heads = one.treesOfLikelyHeads(Int32Array.of(size), likely);
      settled.add(heads[1] >= 0);
      expect(heads).toEqual(heads[1] >= 0 ? one.dependencyTree(arcs) : heads.map(() => -1));
      return heads;
    };
  });
  expect(settled.size).toBe(2);
});

test("the paths through dependency trees", () => {
  expectSame(50, (words) => {
    const heads = Int32Array.from([0, 0, 0, ...randomHeads(words, random)]);
    const trees = { lengths: Int32Array.of(2, words + 1), heads, relations: heads.map(() => below(9)) };
    const pairs = Int32Array.from({ length: 20 }, () => 3 + below(words));
    return (one) => one.treePaths(trees, pairs, 4096);
  });
});

test("the chart from the heads' scores, where a span under the floor may as well be left out", () => {
  let leftOut = 0;
  expectSame(100, (size) => {
    const leaves = { arcs: scores((size + 1) ** 2, 0).map((score) => 2 * score) };
    const spans = Array.from({ length: size ** 2 }, (_, place) => ({
      place,
      first: Math.floor(place / size),
      last: place % size,
      classes: [...scores(13, 0), below(2) * 12],
    })).filter(({ first, last }) => first < last);
    const kept = spans.filter(({ first, last, classes }) => first === 0 || last === first + 1 || classes[13] === 0);
    leftOut += spans.length - kept.length;
    const rules = scores((engine().likelyGovernors(leaves).length / 2) * 13, 0);
    const parse = (one, some) => {
      const given = {
        places: Int32Array.from(some, ({ place }) => place),
        classes: Float32Array.from(some.flatMap(({ classes }) => classes)),
      };
      return one.parseLeaves(
        new Uint8Array(size),
        { ...leaves, rules, spans: given },
        { width: 4, margin: 8, leastSpan: -5 },
      );
    };
    return (one) => {
      expect(parse(one, kept)).toEqual(parse(one, spans));
      return [one.likelyGovernors(leaves), parse(one, kept).map(({ phrases }) => phrases)];
    };
  });
  expect(leftOut).toBeGreaterThan(500);
});

test("the span chart, with any beam and any budget", () => {
  const kinds = [0, 0, Trait.nominal, Trait.punctuation | Trait.opener, Trait.clitic | Trait.nominal, Trait.relative];
  expectSame(300, (size, round) => {
    const traits = Uint8Array.from({ length: size }, (_, i) =>
      i % 3 === 1 && i < size - 1 && below(2) ? Trait.nullSubject : kinds[below(6)],
    );
    const given = {
      spans: scores(size * size * 13, round),
      attachments: scores(size * size * 13, round),
      roots: scores(size, round),
    };
    const beam = {
      width: 1 + below(6),
      margin: below(9),
      trees: 1 + below(3),
      leastSpan: 1.2 - below(3),
      steps: round % 3 ? below(40 * size ** 2) : undefined,
    };
    return (one) => one.parseChart(traits, given, beam);
  });
});

test("supertag CKY, with span scores and without, and with any budget", () => {
  const tags = [
    "n-x",
    "n-sd-x",
    "d-x",
    "v-sna0-x-cna1",
    "v-sna0-tp-x",
    "v-sna0-x-cv",
    "s-mn-x-cn",
    "p-x",
    "f-x",
    "a-mn-x",
  ];
  const model = {
    named: { punctuation: compileSupertags(["f-x"])[0], verb: compileSupertags(["v-x"])[0] },
    keys: new Int32Array(),
    probabilities: new Float32Array(),
  };
  expectSame(200, (size, round) => {
    const choices = {
      counts: new Int32Array(size).fill(3),
      supertags: compileSupertags(Array.from({ length: 3 * size }, () => tags[below(tags.length)])),
      logProbabilities: scores(3 * size, round),
    };
    const spans = round % 3 ? scores(size * size * 13, round) : undefined;
    const steps = round % 4 ? below(30 * size ** 2) : undefined;
    return (one) => one.supertagParser(model).parse(choices, spans, steps);
  });
});

const rivals = { labels: Int32Array.of(0, 1, 1, 0, 2, 3, 0), shares: new Float32Array(7).fill(0.3) };
const NETWORKS = [
  ["alone", plainNetwork, plainShard],
  [
    "with a context and rivals",
    { ...plainNetwork, context: 11 },
    {
      ...plainShard,
      context: Int8Array.from({ length: 77 }, () => below(200) - 100),
      targets: plainShard.targets.map((targets, i) => (i < 2 ? { ...targets, rivals } : targets)),
    },
  ],
];

test.each(NETWORKS)("the network %s gives the same bits", async (_, network, shard) => {
  const { lengths, features, context } = shard;
  const request = { lengths, features, context, rankings: ["tag"], dependencies: true, headChoices: true };
  const [js, native] = await Promise.all(
    ["js", "native"].map((name) => engine(name).analyser(network, storedParameters(network)).analyse(request, 1)),
  );
  const [own, theirs] = [js, native].map((one) => ({ ...one, headChoices: one.headChoices.labels, steps: undefined }));
  expect(own).toEqual(theirs);
});

const WITH_PATHS = [
  "with paths through its own trees",
  {
    ...plainNetwork,
    heads: [...plainNetwork.heads, { name: "argument", kind: "pair", hidden: 6, classes: 3, paths: 9 }],
  },
  { ...plainShard, targets: [...plainShard.targets, plainShard.targets[2]] },
];

test.each([...NETWORKS, WITH_PATHS])(
  "%s, steps on TensorFlow.js have the native loss, gradient and update",
  async (_, network, shard) => {
    const trainers = [new (core().Trainer)(network, { seed: 1 }), (await startBackend("tfjs")).trainer(network, 1)];
    const start = trainers[0].state();
    start.weights = start.weights.map(() => 0.7 * random() - 0.35);
    const results = [];
    for (const trainer of trainers) {
      await trainer.restore(start);
      const loss = await trainer.step([shard], stepOptions);
      const gradient = (await trainer.state()).mean;
      await trainer.step([shard, shard], { ...stepOptions, step: 2, weightDecay: 0.5 });
      const { weights, variance } = await trainer.state();
      results.push({ loss, gradient, variance, change: weights.map((weight, i) => weight - start.weights[i]) });
    }
    const [native, tfjs] = results;
    const length = (vector) => Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0));
    const error = (part) => length(tfjs[part].map((value, i) => value - native[part][i])) / length(native[part]);
    expect(tfjs.loss / native.loss).toBeCloseTo(1, 3);
    expect(error("gradient")).toBeLessThan(2e-3);
    expect(error("variance")).toBeLessThan(0.01);
    expect(error("change")).toBeLessThan(0.05);
  },
);
