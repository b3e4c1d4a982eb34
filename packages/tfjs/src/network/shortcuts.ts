/** The faster ways to compute that a GPU has, and the check that each must pass against the plain path. */
import { isOutOfMemory } from "../kernels/kernels.js";

export const SHORTCUTS = {
  half: "half precision in the encoder",
  norm: "the fused normalisation",
  lstm: "cuDNN's LSTM",
};
export type Shortcut = keyof typeof SHORTCUTS;

/** A result may differ from the plain one by this share of its length. Rounding to int8 moves it further than that. */
const TOLERANCE = 0.02;

function relativeDistance(found: Float32Array, expected: Float32Array): number {
  let difference = 0;
  let length = 0;
  expected.forEach((value, i) => {
    difference += (found[i] - value) ** 2;
    length += value ** 2;
  });
  return difference === 0 ? 0 : Math.sqrt(difference / length);
}

const causeOf = (error: unknown): string => (error as Error).message.replace(/\s+/g, " ").slice(0, 200);

/** Gives those of the shortcuts with which `compute` has the plain result, and warns of the others. */
function checkShortcuts(
  offered: readonly Shortcut[],
  compute: (shortcuts: readonly Shortcut[]) => Float32Array,
  warn: (message: string) => void,
): readonly Shortcut[] {
  if (offered.length === 0) return offered;
  const expected = compute([]);
  const faultOf = (shortcuts: readonly Shortcut[]): string | undefined => {
    try {
      const distance = relativeDistance(compute(shortcuts), expected);
      return distance <= TOLERANCE ? undefined : `its result is off by ${(100 * distance).toPrecision(2)}%`;
    } catch (error) {
      if (isOutOfMemory(error)) throw error;
      return causeOf(error);
    }
  };
  if (faultOf(offered) === undefined) return offered;
  const passed: Shortcut[] = [];
  for (const shortcut of offered) {
    const fault = faultOf([...passed, shortcut]);
    if (fault === undefined) passed.push(shortcut);
    else warn(`tfjs runs without ${SHORTCUTS[shortcut]}, and so more slowly: ${fault}`);
  }
  return passed;
}

/** The shortcuts that one network takes. */
export class CheckedShortcuts {
  private taken: readonly Shortcut[];

  /** `trial` computes a small result that every one of them bears on. */
  constructor(
    offered: readonly Shortcut[],
    trial: (shortcuts: readonly Shortcut[]) => Float32Array,
    private readonly warn: (message: string) => void,
  ) {
    this.taken = checkShortcuts(offered, trial, warn);
  }

  /** A shortcut may pass its check and fail on another shape. If the plain path then works, it is taken from then on. */
  run<T>(compute: (shortcuts: readonly Shortcut[]) => T): T {
    try {
      return compute(this.taken);
    } catch (error) {
      if (this.taken.length === 0 || isOutOfMemory(error)) throw error;
      const result = compute([]);
      this.taken = [];
      this.warn(`tfjs goes on without half precision and fused operations, and so more slowly: ${causeOf(error)}`);
      return result;
    }
  }
}
