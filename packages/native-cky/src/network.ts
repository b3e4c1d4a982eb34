/** The types that cross into the core to describe, run and train a network. */

/** An embedding table. Each row of input sums `slots` of its vectors; -1 leaves a slot empty. */
export interface TableSpec {
  name: string;
  rows: number;
  size: number;
  slots: number;
  frozen?: boolean;
}

/** A token head labels each row, an arc head finds each row a governor, and a pair head labels two given rows. */
export interface HeadSpec {
  name: string;
  kind: "token" | "arc" | "pair";
  onLeaves?: boolean;
  hidden: number;
  classes: number;
}

export interface NetworkSpec {
  tables: TableSpec[];
  /** Of one direction of an LSTM layer. */
  hidden: number;
  wordLayers: number;
  leafLayers: number;
  heads: HeadSpec[];
}

/** A parameter's place among a trainer's weights. */
export interface ParameterShape {
  name: string;
  quantised: boolean;
  rows: number;
  cols: number;
  offset: number;
}

/** A quantised parameter is `values`, with a scale for each row in `floats`. Any other is `floats` alone. */
export interface StoredParameter {
  values: Int8Array;
  floats: Float32Array;
}

/** How a word stands to the HPSG leaf before it. */
export const Boundary = { predict: -1, continues: 0, starts: 1, startsAfterNull: 2 } as const;

/** Sentences as rows. For trees, the first row of each sentence is its root. */
export interface AnalysisRequest {
  lengths: Int32Array;
  features: Int32Array;
  /** Names of token heads over words. */
  rankings: string[];
  dependencies?: boolean;
  hpsg?: { boundaries: Int8Array; wordTraits: Uint8Array; categoryTraits: Uint8Array; roles?: boolean };
}

export const RANKED = 4;

/** The `RANKED` likeliest labels of each row, best first, with -1 where no other label is likely at all. */
export interface Ranking {
  labels: Int32Array;
  probabilities: Float32Array;
}

/** The integers that `Analysis.leaves` holds for a sentence's nth leaf, and for its nth phrase in preorder. */
export const LeafField = { firstWord: 0, words: 1, category: 2, sense: 3, rule: 4, split: 5, count: 6 } as const;

/** A sentence whose rows start at r has its leaves, and their roles, from 2r on. */
export interface Analysis {
  rankings: Ranking[];
  heads: Int32Array;
  relations: Int32Array;
  leafCounts: Int32Array;
  leaves: Int32Array;
  roles: Ranking;
}

export interface Analyser {
  analyse(request: AnalysisRequest, threads: number): Promise<Analysis>;
}

/** One head's right answers: a label for each pair, or for each row (-1 for none). Empty if it is not trained. */
export interface Targets {
  pairs: Int32Array;
  labels: Int32Array;
  weight: number;
}

/** One thread's part of a training batch. `leaves` holds each leaf's first row and number of words. */
export interface Shard {
  lengths: Int32Array;
  features: Int32Array;
  leafLengths: Int32Array;
  leaves: Int32Array;
  targets: Targets[];
}

export interface StepOptions {
  rate: number;
  dropout: number;
  weightDecay: number;
  /** From 1. */
  step: number;
  seed: number;
}

/** The weights, and Adam's moments of them. */
export interface TrainerState {
  weights: Float32Array;
  mean: Float32Array;
  variance: Float32Array;
}

export interface Trainer {
  /** One update, with a thread for each shard. Resolves to the loss. */
  step(shards: Shard[], options: StepOptions): Promise<number>;
  state(): TrainerState;
  restore(state: TrainerState): void;
}
