/** Seeded randomness for training. */
import { mix } from "./hashing.js";

/** Each call gives a number from 0 up to, but not including, 1. */
export type Random = () => number;

export function seeded(...seeds: number[]): Random {
  const seed = seeds.reduce(mix, 1);
  let count = 0;
  return () => (mix(mix(seed, ++count), seed) >>> 0) / 2 ** 32;
}

export function sortedBy<T>(items: readonly T[], key: (item: T, index: number) => number): T[] {
  return items
    .map((item, index) => ({ item, key: key(item, index) }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}
