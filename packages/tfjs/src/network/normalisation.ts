/** Layer normalisation, without its gain and its shift, in one operation or in several. */
import type { Tensor } from "../kernels/memory.js";
import type { Operations } from "./operations.js";
import type { Shortcut } from "./shortcuts.js";

/** The function is for matrices of so many rows. The fused operation has no gradient here, so training takes the plain one. */
export function normalisation(
  ops: Operations,
  rows: number,
  epsilon: number,
  shortcuts: readonly Shortcut[],
): (x: Tensor) => Tensor {
  if (!shortcuts.includes("norm")) return (x) => ops.normalised(x, epsilon);
  const ones = ops.filled([rows], 1);
  const zeros = ops.filled([rows], 0);
  return (x) => (ops.learns(x) ? ops.normalised(x, epsilon) : ops.fused.normalise(x, ones, zeros, epsilon));
}
