/** The decoders in TypeScript give the core's results exactly, on random scores with many ties. */
import { compileSupertags } from "@hondo/hpsg/internal";
import { chooseLibrary } from "@hondo/models/internal/tfjs";
import { core, engine, Trait } from "@hondo/native-cky";
import { parameterShapes } from "@hondo/native-cky/internal";
import { expect, test } from "vitest";
import { TfjsTrainer } from "../packages/models/src/tfjs/trainer.ts";
import { seeded } from "./support.js";
import {
  network as plainNetwork,
  shard as plainShard,
  stepOptions,
  storedParameters,
} from "../packages/native-cky/test/tiny-network.js";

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

test.each(NETWORKS)("the network %s has the same parameters, and gives the same bits", async (_, network, shard) => {
  expect(parameterShapes(network)).toEqual(core().parametersOf(network));
  const { lengths, features, context } = shard;
  const request = { lengths, features, context, rankings: ["tag"], dependencies: true, headChoices: true };
  const [js, native] = await Promise.all(
    ["js", "native"].map((name) => engine(name).analyser(network, storedParameters(network)).analyse(request, 1)),
  );
  const [own, theirs] = [js, native].map((one) => ({ ...one, headChoices: one.headChoices.labels, steps: undefined }));
  expect(own).toEqual(theirs);
});

test.each(NETWORKS)("%s, a step on TensorFlow.js has the native loss and gradient", async (_, network, shard) => {
  const trainers = [
    new (core().Trainer)(network, { seed: 1 }),
    new TfjsTrainer((await chooseLibrary()).tf, network, 1),
  ];
  const start = trainers[0].state();
  start.weights = start.weights.map(() => 0.7 * random() - 0.35);
  const results = [];
  for (const trainer of trainers) {
    trainer.restore(start);
    results.push({ loss: await trainer.step([shard], stepOptions), gradient: trainer.state().mean });
  }
  const [native, tfjs] = results;
  const length = (vector) => Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0));
  expect(tfjs.loss / native.loss).toBeCloseTo(1, 3);
  expect(length(tfjs.gradient.map((value, i) => value - native.gradient[i])) / length(native.gradient)).toBeLessThan(
    2e-3,
  );
});
