/** Checks a stored network against the features that it will be fed. */
import type { NetworkSpec } from "@hondo/native-cky";

export function requireSlots({ tables }: NetworkSpec, expected: readonly number[]): void {
  const found = tables.map(({ slots }) => slots).join(", ");
  if (found !== expected.join(", "))
    throw new RangeError(`a network's tables have ${found} slots, and its features need ${expected.join(", ")}`);
}
