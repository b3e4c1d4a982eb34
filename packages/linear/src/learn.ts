/** Makes a linear model small: it keeps its largest weights, learns those anew, and rounds them to bytes. */
import type { LinearModel, LinearOptions } from "@hondo/native-cky";

export interface LinearRecipe extends Omit<LinearOptions, "support"> {
  /** At most this many weights are not 0. Each takes a little over a byte in the file. */
  keep: number;
}

/** The largest weight is this many steps. Fewer steps compress better. */
const STEPS = 63;

/** Marks the largest weights, if there are more than `keep`. */
function supportOf(weights: Float32Array, keep: number): Uint8Array | undefined {
  let count = 0;
  const sizes = new Float32Array(weights.length);
  for (const weight of weights) if (weight !== 0) sizes[count++] = Math.abs(weight);
  if (count <= keep) return undefined;
  const least = sizes.subarray(0, count).sort()[count - keep - 1];
  const support = new Uint8Array(weights.length);
  for (let i = 0; i < weights.length; i++) support[i] = Number(Math.abs(weights[i]) > least);
  return support;
}

export async function learnLinear(
  train: (options: LinearOptions) => Promise<Float32Array>,
  { keep, ...options }: LinearRecipe,
): Promise<LinearModel> {
  const full = await train(options);
  const support = supportOf(full, keep);
  const floats = support ? await train({ ...options, support }) : full;
  let largest = 1e-9;
  for (const weight of floats) largest = Math.max(largest, Math.abs(weight));
  const scale = largest / STEPS;
  const weights = new Int8Array(floats.length);
  for (let i = 0; i < floats.length; i++) weights[i] = Math.round(floats[i] / scale);
  return { bits: options.bits, classes: floats.length - 2 ** options.bits, scale, weights };
}

/** Sizes a table so that few of the features collide, up to `most` bits. */
export function bitsFor(features: number, most: number): number {
  return Math.max(12, Math.min(most, Math.ceil(Math.log2(features + 1)) + 3));
}
