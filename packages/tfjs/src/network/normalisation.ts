/** Layer normalisation, without its gain and its shift, in one operation or in several. */
import type { Tensor } from "../kernels/memory.js";
import type { Operations } from "./operations.js";
import type { Shortcut } from "./shortcuts.js";

/** For matrices of so many rows. The fused operation has no gradient here, so what learns takes the plain one. */
export function normalisation(
  ops: Operations,
  rows: number,
  epsilon: number,
  shortcuts: readonly Shortcut[],
): (x: Tensor) => Tensor {
  if (!shortcuts.includes("norm")) return (x) => ops.normalised(x, epsilon);
  const [ones, zeros] = [ops.filled([rows], 1), ops.filled([rows], 0)];
  return (x) => (ops.learns(x) ? ops.normalised(x, epsilon) : ops.fused.normalise(x, ones, zeros, epsilon));
}
