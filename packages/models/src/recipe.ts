/** The settings of a training run. */
import type { Random } from "@hondo/collections";
import type { Sentence } from "@hondo/sentence";

export interface Recipe {
  language: string;
  seed: number;
  epochs: number;
  /** The model is the mean of the weights after each of so many last epochs. */
  average: number;
  /** A batch is split among the threads, so their number is part of what makes a run repeatable. */
  threads: number;
  batchWords: number;
  rate: number;
  dropout: number;
  /** This share of the sentences is shown without accents or capitals. */
  noise: number;
  /** Each direction of an LSTM layer has this many units. */
  hidden: number;
  layers: number;
  /** So many words get a vector from the plain text, which is read `vectorEpochs` times. */
  vectorWords: number;
  vectorEpochs: number;
}

export const DEFAULT_RECIPE: Readonly<Recipe> = {
  language: "es",
  seed: 1,
  epochs: 40,
  average: 1,
  threads: 2,
  batchWords: 1200,
  rate: 0.002,
  dropout: 0.3,
  noise: 0,
  hidden: 192,
  layers: 3,
  vectorWords: 70_000,
  vectorEpochs: 5,
};

/** Other forms of the training sentences, and the words that those need. */
export interface Variation {
  /** The model is to know these infinitives, besides those of its training sentences. */
  verbs: readonly string[];
  /** The model is to know these lemmas, for the forms that its training sentences lack. */
  lemmas?: readonly { upos: string; form: string; lemma: string }[];
  /** Returns what one epoch shows in place of a sentence. */
  vary(sentence: Sentence, random: Random): Sentence[];
}
