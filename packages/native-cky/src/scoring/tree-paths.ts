/** The path from a predicate to a word, as rows of a pair head's table: the twin of core/network/tree_paths.cc. */
import { bucket, mix } from "@hondo/collections";
import type { DependencyTrees } from "../decoder-types.js";

const LONGEST_PATH = 4;

function distanceRank(distance: number): number {
  const size = Math.abs(distance);
  return Math.sign(distance) * (size <= 5 ? size : size <= 8 ? 6 : size <= 14 ? 7 : 8);
}

export function treePaths(trees: DependencyTrees, pairs: Int32Array, buckets: number): Int32Array {
  const { lengths, relations } = trees;
  // Here a head is a row, and a sentence's root has -1.
  const heads = new Int32Array(relations.length).fill(-1);
  let start = 0;
  for (const length of lengths) {
    for (let row = start + 1; row < start + length; row++) heads[row] = start + trees.heads[row];
    start += length;
  }
  const depths = heads.map((head) => {
    let depth = 0;
    for (let up = head; up >= 0; up = heads[up]) depth++;
    return depth;
  });
  const ids: number[] = [];
  for (let at = 0; at < pairs.length; at += 2) {
    const word = pairs[at];
    const predicate = pairs[at + 1];
    let ups = 0;
    let downs = 0;
    let path = 1;
    for (let from = predicate, to = word; from !== to && from >= 0 && to >= 0;) {
      const climbs = depths[from] > depths[to];
      path = mix(path, 2 * relations[climbs ? from : to] + Number(climbs));
      if (climbs) {
        from = heads[from];
        ups++;
      } else {
        to = heads[to];
        downs++;
      }
    }
    const shape = mix(Math.min(ups, 3), Math.min(downs, 3));
    const sided = mix(shape, Number(word < predicate));
    const features = [
      ups + downs <= LONGEST_PATH && downs <= 2 ? path : 0,
      sided,
      mix(sided, relations[word]),
      mix(shape, relations[predicate]),
      distanceRank(word - predicate),
    ];
    ids.push(...features.map((feature, slot) => bucket(mix(feature, slot + 1), buckets)));
  }
  return Int32Array.from(ids);
}
