/** Classes of words whose vectors are alike: 16 broad ones, each of 16 narrow ones, found by k-means. */
import { hashOfKey } from "@hondo/linear";

const BRANCHES = 16;
const ROUNDS = 6;
/** The commonest words get a class, at four bytes each. */
const MOST_WORDS = 25_000;

/** The commonest words come first, and `values` has a row of numbers for each. */
export interface WordVectors {
  words: readonly string[];
  values: Int8Array;
}

function nearest(centres: readonly Float32Array[], vector: Int8Array): number {
  const products = centres.map((centre) => {
    let product = 0;
    for (let i = 0; i < vector.length; i++) product += centre[i] * vector[i];
    return product;
  });
  return products.indexOf(Math.max(...products));
}

/** Gives each vector its cluster, by k-means with the cosine. */
function cluster(vectors: readonly Int8Array[]): number[] {
  let clusters = vectors.map((_, i) => i % BRANCHES);
  for (let round = 0; round < ROUNDS && vectors.length > 0; round++) {
    const sums = Array.from({ length: BRANCHES }, () => new Float32Array(vectors[0].length));
    vectors.forEach((vector, word) => {
      for (let i = 0; i < vector.length; i++) sums[clusters[word]][i] += vector[i];
    });
    const centres = sums.map((sum) => {
      const length = Math.hypot(...sum) || 1;
      return sum.map((value) => value / length);
    });
    clusters = vectors.map((vector) => nearest(centres, vector));
  }
  return clusters;
}

/** Each entry is a word's hash, with its class in place of the lowest byte. */
export function classifyWords({ words, values }: WordVectors): Int32Array {
  const size = values.length / words.length;
  const vectors = words.slice(0, MOST_WORDS).map((_, i) => values.subarray(i * size, (i + 1) * size));
  const broad = cluster(vectors);
  const entries = new Int32Array(vectors.length);
  for (let branch = 0; branch < BRANCHES; branch++) {
    const members = broad.flatMap((own, word) => (own === branch ? word : []));
    cluster(members.map((word) => vectors[word])).forEach((narrow, i) => {
      entries[members[i]] = (hashOfKey(words[members[i]]) & ~0xff) | (branch * BRANCHES + narrow);
    });
  }
  return entries;
}

export class WordClasses {
  private readonly classes = new Map<number, number>();

  constructor(readonly entries: Int32Array) {
    for (const entry of entries.toReversed()) this.classes.set(entry >> 8, entry & 0xff);
  }

  /** Gives the narrow class of a word's hash, or -1. Its broad class is that number divided by 16. */
  of(hash: number): number {
    return this.classes.get(hash >> 8) ?? -1;
  }
}
