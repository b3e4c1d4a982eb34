/** How linear models see a word. Stored models depend on these exact functions. */
import { hash, mix } from "@hondo/native-cky/internal";
import type { Features } from "@hondo/treebank";
import { memoise } from "../memo.js";
import { keyOf } from "../text/spelling.js";

export const hashOfKey = memoise((text) => hash(keyOf(text)));

/** The order of the features does not count. */
export function hashOfFeatures(features: Features): number {
  let total = 0;
  for (const name in features) total = (total + mix(hash(name), hash(features[name]))) | 0;
  return total;
}
