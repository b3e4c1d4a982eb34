/** Dependency trees from only the likeliest heads: the twin of core/decoders/likely_heads.h, which explains it. */
import type { LikelyHeads } from "../decoder-types.js";

/** `treeOf` decodes one sentence's [dependent][governor]. */
export function treesOfLikelyHeads(
  lengths: Int32Array,
  { count, heads, scores }: LikelyHeads,
  treeOf: (scores: Float32Array) => Int32Array,
): Int32Array {
  const trees = new Int32Array(heads.length / count).fill(-1);
  let start = 0;
  for (const size of lengths) {
    const bounds = new Float32Array(size * size);
    for (let word = 1; word < size; word++) {
      const first = (start + word) * count;
      bounds.fill(scores[first + count - 1], word * size, (word + 1) * size);
      for (let at = first; at < first + count; at++) if (heads[at] >= 0) bounds[word * size + heads[at]] = scores[at];
    }
    const tree = treeOf(bounds);
    const listed = heads.subarray(start * count);
    if (tree.every((head, word) => word === 0 || listed.subarray(word * count, (word + 1) * count).includes(head)))
      trees.set(tree, start);
    start += size;
  }
  return trees;
}
