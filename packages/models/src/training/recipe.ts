/** The settings of a training run. */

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
  /** The share of sentences that are shown without their accents or their capitals. */
  noise: number;
  /** Of one direction of an LSTM layer. */
  hidden: number;
  layers: number;
  /** How many words get a vector from the plain text, and how often that text is read. */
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
