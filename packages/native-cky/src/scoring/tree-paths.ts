/** How a word lies to a predicate, as rows of a pair head's table: the twin of core/network/tree_paths.cc. */
import { bucket, mix } from "../hashing.js";

const LONGEST_PATH = 4;

function distanceRank(distance: number): number {
  const size = Math.abs(distance);
  return Math.sign(distance) * (size <= 5 ? size : size <= 8 ? 6 : size <= 14 ? 7 : 8);
}

/** The trees of some sentences, by row. A head is a row too, and a sentence's root has -1. */
export class Forest {
  readonly heads: Int32Array;
  readonly relations: Int32Array;
  private readonly depths: Int32Array;

  constructor(rows: number) {
    [this.heads, this.relations, this.depths] = [
      new Int32Array(rows).fill(-1),
      new Int32Array(rows),
      new Int32Array(rows),
    ];
  }

  /** `governors` count from the sentence's root, which is at row `start`. */
  attach(start: number, governors: Int32Array): void {
    for (let word = 1; word < governors.length; word++) this.heads[start + word] = start + governors[word];
    for (let row = start; row < start + governors.length; row++)
      for (let up = this.heads[row]; up >= 0; up = this.heads[up]) this.depths[row]++;
  }

  /** Five ids below `buckets` for each pair of a word and a predicate. */
  paths(pairs: Int32Array, buckets: number): Int32Array {
    const { heads, relations, depths } = this;
    const ids: number[] = [];
    for (let at = 0; at < pairs.length; at += 2) {
      const [word, predicate] = [pairs[at], pairs[at + 1]];
      let [ups, downs, path] = [0, 0, 1];
      for (let [from, to] = [predicate, word]; from !== to && from >= 0 && to >= 0;) {
        const climbs = depths[from] > depths[to];
        path = mix(path, 2 * relations[climbs ? from : to] + Number(climbs));
        if (climbs) [from, ups] = [heads[from], ups + 1];
        else [to, downs] = [heads[to], downs + 1];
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
}
