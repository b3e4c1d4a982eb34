/** The types that cross into the core to run a pretrained encoder's layers. core/transformer/transformer.h explains them. */
import type { AdapterSpec, StoredParameter } from "./network.js";

export interface TransformerSpec {
  width: number;
  heads: number;
  inner: number;
  layers: number;
  epsilon: number;
  adapters?: AdapterSpec;
}

/** The parameters of each of a layer's two steps, in their order. */
export const STEP_PARTS = [
  "centre",
  "scale",
  "first.weights",
  "first.bias",
  "second.weights",
  "second.bias",
  "gain",
  "shift",
] as const;
export type StepPart = (typeof STEP_PARTS)[number];

/** Each adapter has these parameters. They come after those of all steps. */
export const ADAPTER_PARTS = ["down.weights", "down.bias", "up.weights", "up.bias"] as const;

/** A pretrained encoder's input for some rows of words. */
export interface Pieces {
  lengths: Int32Array;
  /** [piece][width] */
  vectors: Float32Array;
  /** Each piece has the row of its word, or -1. */
  rows: Int32Array;
}

/** The integers that `PieceIds` holds for a piece. Position 0 starts a window, and `row` is -1 or counts within its sequence. */
export const PieceField = { id: 0, position: 1, row: 2, count: 3 } as const;

/** A pretrained encoder's input for some sequences of words, where a device looks the pieces up itself. */
export interface PieceIds {
  /** Each sequence has this many pieces, in all of its windows together. */
  counts: Int32Array;
  /** Each piece has the integers of `PieceField`. */
  pieces: Int32Array;
}

/** All of a pretrained encoder. Its input is the normalised sum of a piece's vector and its position's. */
export interface EncoderWeights {
  /** Two encoders have the same key only if they have the same weights. */
  key: string;
  spec: TransformerSpec;
  input: Record<"pieces" | "positions" | "gain" | "shift", StoredParameter>;
  /** Each step has the parameters of `STEP_PARTS`. */
  parameters: StoredParameter[];
}

/** A pretrained encoder, and what a network reads of it. core/training/adaptation.h explains that. */
export interface NetworkEncoder extends EncoderWeights {
  bands: Int32Array[];
  centre: Float32Array;
  scale: Float32Array;
}

export interface TransformerRequest {
  lengths: Int32Array;
  /** [piece][width] */
  vectors: Float32Array;
  /** Each band lists the states that it sums. */
  bands: Int32Array[];
  signal?: AbortSignal;
}

export interface Transformer {
  /** Resolves to [piece][band][width]. */
  transform(request: TransformerRequest, threads: number): Promise<Float32Array>;
}
