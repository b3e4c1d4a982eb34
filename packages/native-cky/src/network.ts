/** The types that cross into the core to describe and train a network. */
import type { AdapterSpec, PieceIds, Pieces } from "./transformer.js";

/** An embedding table. Each row of input sums `slots` of its vectors; -1 leaves a slot empty. */
export interface TableSpec {
  name: string;
  rows: number;
  size: number;
  slots: number;
  frozen?: boolean;
  /** The slots stand side by side, and are not summed. */
  separate?: boolean;
}

/** A token head labels each row, an arc head finds each row a governor, and a pair head labels two given rows. */
export interface HeadSpec {
  name: string;
  kind: "token" | "arc" | "pair";
  onLeaves?: boolean;
  hidden: number;
  /** The size of a token head's second hidden layer. */
  inner?: number;
  /** The rows of a pair head's table of paths, from its second row to its first in the dependency tree. */
  paths?: number;
  classes: number;
}

export interface NetworkSpec {
  tables: TableSpec[];
  /** Of one direction of an LSTM layer. */
  hidden: number;
  wordLayers: number;
  leafLayers: number;
  heads: HeadSpec[];
  /** How many numbers each row has from a pretrained encoder. */
  context?: number;
  /** They run inside that encoder, and their parameters are the last. */
  adapters?: AdapterSpec;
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

/** One head's right answers: a label for each pair, or for each row (-1 for none). Empty if it is not trained. */
export interface Targets {
  pairs: Int32Array;
  labels: Int32Array;
  weight: number;
  /** For each label: another answer, and the share of the probability that is to go to it. */
  rivals?: { labels: Int32Array; shares: Float32Array };
}

/** One thread's part of a training batch. `leaves` holds each leaf's first row and number of words. */
export interface Shard {
  lengths: Int32Array;
  features: Int32Array;
  context?: Int8Array;
  /** In place of the context, for a network with adapters. The core takes the pieces' vectors, and a device their ids. */
  pieces?: Pieces | PieceIds;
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
