/** Gives the examples of an epoch their vectors from a pretrained encoder. */
import { seeded, type Random } from "@hondo/collections";
import type { Backend } from "@hondo/inference";
import type { Description, Recipe } from "@hondo/models";
import type { Example } from "./batches.js";
import type { VectorStore } from "./vector-store.js";

export interface ReadingRun {
  recipe: Recipe;
  engine: Backend;
  /** Of the pretrained encoder that the model is to rest on. */
  vectors?: VectorStore;
}

/** With a pretrained encoder every new sentence must be read, so the epochs take turns at this many variations. */
const ROUNDS = { parser: 3, segmenter: 2 };

/** Gives an epoch's examples, with their contexts if there is a reading. `examples` gets what is to vary the sentences. */
export async function examplesOf(
  { vectors, engine, recipe }: ReadingRun,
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
