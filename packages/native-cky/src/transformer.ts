/** The types that cross into the core to run a pretrained encoder's layers. core/transformer/transformer.h explains them. */

export interface TransformerSpec {
  width: number;
  heads: number;
  inner: number;
  layers: number;
  epsilon: number;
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

export interface TransformerRequest {
  lengths: Int32Array;
  /** [piece][width] */
  vectors: Float32Array;
  /** The states that each band sums. */
  bands: Int32Array[];
  signal?: AbortSignal;
}

export interface Transformer {
  /** Resolves to [piece][band][width]. */
  transform(request: TransformerRequest, threads: number): Promise<Float32Array>;
}
