/** How linear models see a word. Stored models depend on these exact functions. */
import { hash, memoise, mix } from "@hondo/collections";
import type { Features } from "@hondo/sentence";
import { isOwnKey, keyOf } from "@hondo/text";

const hashOfOtherKey = memoise((text) => hash(keyOf(text)));

/** Most words are their own key, and are hashed sooner than they are looked up. */
export const hashOfKey = (text: string): number => (isOwnKey(text) ? hash(text) : hashOfOtherKey(text));

const ofShared = new WeakMap<Features, number>();

/** The order of the features does not count. */
export function hashOfFeatures(features: Features): number {
  const known = ofShared.get(features);
  if (known !== undefined) return known;
  let total = 0;
  for (const name in features) total = (total + mix(hash(name), hash(features[name]))) | 0;
  if (Object.isFrozen(features)) ofShared.set(features, total);
  return total;
}
