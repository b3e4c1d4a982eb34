/** The types that cross into the core to train a network. They mirror core/training. */
import type { LinkTargets } from "./linking/types.js";
import type { PieceIds, Pieces } from "./transformer.js";

/** One head's right answers: a label for each pair, or for each row (-1 for none). Empty if it is not trained. */
export interface Targets {
  pairs: Int32Array;
  labels: Int32Array;
  weight: number;
  /** Each label may have a second answer, and the share of the probability that is to go to it. */
  rivals?: { labels: Int32Array; shares: Float32Array };
}

/** One thread's part of a training batch. `leaves` holds each leaf's first row and number of words. */
export interface Shard {
  lengths: Int32Array;
  features: Int32Array;
  context?: Int8Array;
  /** A network with adapters takes pieces in place of the context: their vectors in the core, and their ids on a device. */
  pieces?: Pieces | PieceIds;
  leafLengths: Int32Array;
  leaves: Int32Array;
  targets: Targets[];
  /** A network of coreference has mentions for its rows, and these in place of targets. */
  links?: LinkTargets;
}

export interface StepOptions {
  rate: number;
  dropout: number;
  weightDecay: number;
  /** Steps count from 1. */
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
  /** Makes one update, with a thread for each shard, and resolves to the loss. */
  step(shards: Shard[], options: StepOptions): Promise<number>;
  state(): TrainerState;
  restore(state: TrainerState): void;
}
