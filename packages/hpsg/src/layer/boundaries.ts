/** HPSG leaves as one label on each word. */
import { Boundary } from "@hondo/native-cky";
import type { HpsgLeaf } from "@hondo/sentence";

/** How each word stands to the leaf before it. */
export function boundariesOf(leaves: readonly HpsgLeaf[]): number[] {
  return leaves.flatMap(({ words }, leaf) => {
    const start = leaf > 0 && leaves[leaf - 1].words.length === 0 ? Boundary.startsAfterNull : Boundary.starts;
    return words.map((_, i) => (i === 0 ? start : Boundary.continues));
  });
}
