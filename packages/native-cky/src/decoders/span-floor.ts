/** How a chart that has run out of steps narrows its search: the twin of core/decoders/span_floor.h. */
import { largest } from "../scoring/rows.js";
import { RULES } from "./grammar.js";

/** Returns a floor for a span's best rule that leaves at most four long spans for each leaf. */
export function floorOfLikeliest(spans: Float32Array, size: number): number {
  const count = 4 * size;
  const best: number[] = [];
  for (let first = 1; first < size; first++) {
    for (let last = first + 2; last < size; last++) {
      const at = (first * size + last) * RULES;
      best.push(largest(spans, at, at + RULES));
    }
  }
  if (best.length <= count) return -Infinity;
  const sorted = Float32Array.from(best).sort();
  const highestCut = sorted[sorted.length - 1 - count];
  return sorted.find((score) => score > highestCut) ?? Infinity;
}
