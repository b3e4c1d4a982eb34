/** How linear models see a word. Stored models depend on these exact functions. */
import { hash, memoise, mix } from "@hondo/collections";
import type { Features } from "@hondo/sentence";
import { isAlreadyKey, keyOf } from "@hondo/text";

const hashOfOtherKey = memoise((text) => hash(keyOf(text)));

/** Most words are their own key, and hashing those is faster than looking them up in the cache. */
export const hashOfKey = (text: string): number => (isAlreadyKey(text) ? hash(text) : hashOfOtherKey(text));

const featureHashes = new WeakMap<Features, number>();

/** The order of the features does not count. */
export function hashOfFeatures(features: Features): number {
  const known = featureHashes.get(features);
  if (known !== undefined) return known;
  let total = 0;
  for (const name in features) total = (total + mix(hash(name), hash(features[name]))) | 0;
  if (Object.isFrozen(features)) featureHashes.set(features, total);
  return total;
}
