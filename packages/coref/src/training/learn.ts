/** Trains the network of coreference on examples, and adds it to a model. The parser's network stays as it is. */
import { seeded, sortedBy, type Random } from "@hondo/collections";
import { nativeTrainer } from "@hondo/inference";
import { dequantised, parametersOf, quantise, type ModelData, type Recipe } from "@hondo/models";
import type { Shard } from "@hondo/native-cky";
import { concatFloats } from "@hondo/native-cky/scoring";
import { NETWORK, newNetwork } from "../network.js";
import { LINK_SPEC } from "../traits.js";
import { joined, type Example } from "./examples.js";

export type CorefSchedule = Partial<Pick<Recipe, "seed" | "epochs" | "rate" | "dropout" | "batchWords">>;

/** Corpora of coreference are small, so the network is held back more than the parser's. */
const WEIGHT_DECAY = 0.3;
const DROPOUT = 0.5;
const RATE = 0.002;
const BATCH_WORDS = 600;
const WARM_UP = 0.03;

const wordsIn = (examples: readonly Example[]): number => examples.reduce((total, { words }) => total + words, 0);

/** By default the model's own corpus is read for about this many words in all, within limits. */
const epochsFor = (words: number): number => Math.min(16, Math.max(4, Math.round(3_000_000 / words)));

/** An epoch has all of the first corpus, and a sample of each other that is no larger. */
function epochOf([own, ...others]: readonly (readonly Example[])[], random: Random): Example[] {
  const samples = others.flatMap((examples) => {
    const share = wordsIn(own) / wordsIn(examples);
    return examples.filter(() => random() < share);
  });
  return sortedBy([...own, ...samples], random);
}

function batchesOf(examples: readonly Example[], batchWords: number): Example[][] {
  const batches: Example[][] = [];
  for (const example of examples) {
    const last = batches.at(-1);
    if (last && wordsIn(last) < batchWords) last.push(example);
    else batches.push([example]);
  }
  return batches;
}

function shardOf(batch: readonly Example[]): Shard {
  const { lengths, features, context, traits, chains } = joined(batch);
  const documents = Int32Array.from(batch, (example) => example.chains.length);
  const links = { spec: LINK_SPEC, documents, traits, chains, weight: 1 / chains.length };
  return { lengths, features, context, links, leafLengths: new Int32Array(), leaves: new Int32Array(), targets: [] };
}

/** A model that has such a network already goes on from it. */
export async function learnCoreference(
  data: ModelData,
  corpora: readonly (readonly Example[])[],
  schedule: CorefSchedule,
  onProgress?: (done: number) => void,
): Promise<ModelData> {
  const {
    seed = 1,
    epochs = epochsFor(wordsIn(corpora[0])),
    rate = RATE,
    dropout = DROPOUT,
    batchWords = BATCH_WORDS,
  } = schedule;
  const { description, tensors } = data;
  const old = description.networks[NETWORK];
  const network = old ?? newNetwork(data);
  const trainer = nativeTrainer(network, seed);
  if (old) {
    const weights = concatFloats(parametersOf(NETWORK, old, tensors).map(dequantised));
    await trainer.restore({ ...(await trainer.state()), weights });
  }
  for (let epoch = 0, step = 0; epoch < epochs; epoch++) {
    const batches = batchesOf(epochOf(corpora, seeded(seed, epoch)), batchWords);
    for (const [i, batch] of batches.entries()) {
      const done = (epoch + (i + 0.5) / batches.length) / epochs;
      const currentRate = rate * Math.min(done / WARM_UP, 1 - done);
      await trainer.step([shardOf(batch)], {
        rate: currentRate,
        dropout,
        weightDecay: WEIGHT_DECAY,
        step: ++step,
        seed,
      });
      onProgress?.(done);
    }
  }
  const { weights } = await trainer.state();
  return {
    ...data,
    description: { ...description, networks: { ...description.networks, [NETWORK]: network } },
    tensors: new Map([...tensors, ...quantise(NETWORK, network, weights)]),
  };
}
