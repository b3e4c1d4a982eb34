/** Gives the examples of an epoch their vectors from a pretrained encoder. */
import { seeded, type Random } from "@hondo/collections";
import type { Backend } from "@hondo/inference";
import type { Description, Recipe } from "@hondo/models";
import type { Example } from "./batches.js";
import type { VectorStore } from "./vector-store.js";

export interface EncoderRun {
  recipe: Recipe;
  engine: Backend;
  /** These come from the pretrained encoder that the model is to rest on. */
  vectors?: VectorStore;
}

/** A pretrained encoder must read every new sentence, which is slow, so the epochs cycle through only this many variations. */
const ROUNDS = { parser: 3, segmenter: 2 };

/** Adds the encoder's vectors to the examples, if the network reads any. `examples` gets the randomness that varies them. */
export async function epochExamples(
  { vectors, engine, recipe }: EncoderRun,
  { pretrained, networks }: Description,
  network: keyof typeof ROUNDS,
  epoch: number,
  examples: (varying?: Random) => Example[],
): Promise<Example[]> {
  const reading = pretrained?.[network];
  if (!reading || !vectors || networks[network].adapters) return examples();
  const all = examples(seeded(recipe.seed, -1, epoch % ROUNDS[network]));
  const contexts = await vectors.contexts.readerOf(reading, engine)(
    all.map(({ spelt = [] }) => spelt),
    recipe.threads,
  );
  await vectors.save();
  return all.map((example, i) => ({ ...example, context: contexts[i] }));
}
