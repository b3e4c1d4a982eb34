/** Trains the network of coreference on examples, and adds it to a model. The parser's network stays as it is. */
import { seeded, sortedBy } from "@hondo/collections";
import { nativeTrainer } from "@hondo/inference";
import { dequantised, parametersOf, quantise, type ModelData, type Recipe } from "@hondo/models";
import type { NetworkSpec, Shard } from "@hondo/native-cky";
import { concatFloats } from "@hondo/native-cky/scoring";
import { NETWORK, newNetwork } from "../network.js";
import { LINK_SPEC } from "../traits.js";
import { joined, type Example } from "./examples.js";

export type CorefRecipe = Pick<Recipe, "seed" | "epochs" | "rate" | "dropout" | "batchWords"> & { network?: NetworkSpec; decay?: number };

const WEIGHT_DECAY = 0.03;
const WARM_UP = 0.03;

function batchesOf(examples: readonly Example[], batchWords: number): Example[][] {
  const batches: Example[][] = [];
  let words = batchWords;
  for (const example of examples) {
    if (words >= batchWords) [words] = [0, batches.push([])];
    batches[batches.length - 1].push(example);
    words += example.words;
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
  examples: readonly Example[],
  { seed, epochs, rate, dropout, batchWords, network: given, decay = WEIGHT_DECAY }: CorefRecipe,
  onProgress?: (done: number) => void,
): Promise<ModelData> {
  const { description, tensors } = data;
  const old = description.networks[NETWORK];
  const network = old ?? given ?? newNetwork(data);
  const trainer = nativeTrainer(network, seed);
  if (old) {
    const weights = concatFloats(parametersOf(NETWORK, old, tensors).map(dequantised));
    await trainer.restore({ ...(await trainer.state()), weights });
  }
  for (let epoch = 0, step = 0; epoch < epochs; epoch++) {
    const batches = batchesOf(sortedBy(examples, seeded(seed, epoch)), batchWords);
    for (const [i, batch] of batches.entries()) {
      const done = (epoch + (i + 0.5) / batches.length) / epochs;
      const currentRate = rate * Math.min(done / WARM_UP, 1 - done);
      await trainer.step([shardOf(batch)], { rate: currentRate, dropout, weightDecay: decay, step: ++step, seed });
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
