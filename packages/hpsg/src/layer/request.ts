/** What the core's HPSG parsers need to know of some sentences. */
import type { Batch, Model } from "@hondo/inference";
import { Boundary, CATEGORY_LIMIT, type HpsgRequest } from "@hondo/native-cky";
import { outline } from "@hondo/sentence";
import { CATEGORIES, CATEGORY_TRAITS, wordTraits } from "../lexicon.js";
import { wordKey } from "../parsers/bilexical.js";
import { compileSupertags } from "../parsers/compiled-supertags.js";
import { boundariesOf } from "./heads.js";

const TRAITS = Uint8Array.from({ length: CATEGORY_LIMIT }, (_, category) => CATEGORY_TRAITS[CATEGORIES[category]] ?? 0);

/** Gives the part that is the same for every batch. It always asks for the model's roles, since supertags hold them too. */
export function requestTables({
  category = [],
  role = [],
}: Model["labels"]): Omit<HpsgRequest, "boundaries" | "wordTraits"> {
  return {
    categories: Uint8Array.from(category, (name) => CATEGORIES.indexOf(name)),
    categoryTraits: TRAITS,
    roles: role.length > 0,
  };
}

/** A token is never divided between leaves. */
export function requestRows(
  { tasks, rows }: Batch,
  withKeys: boolean,
): Pick<HpsgRequest, "boundaries" | "wordTraits" | "wordKeys" | "given"> {
  const boundaries = new Int8Array(rows.count).fill(Boundary.predict);
  const traits = new Uint8Array(rows.count);
  const wordKeys = withKeys ? new Int32Array(rows.count) : undefined;
  const supertags: string[] = [];
  const ids = new Int32Array(rows.slots).fill(-1);
  tasks.forEach(({ sentence, keepUnits, keepSupertags }, s) => {
    for (const { id, form } of sentence.words) {
      traits[rows.of(s, id)] = wordTraits(form);
      if (wordKeys) wordKeys[rows.of(s, id)] = wordKey(form);
    }
    for (const { words } of sentence.tokens)
      for (let i = 1; i < words.length; i++) boundaries[rows.of(s, words[i])] = Boundary.continues;
    if (!(keepUnits || keepSupertags) || !sentence.hpsg) return;
    const { leaves } = outline(sentence.hpsg);
    boundaries.set(boundariesOf(leaves), rows.of(s, 1));
    if (!keepSupertags) return;
    for (const [leaf, { supertag }] of leaves.entries()) ids[rows.slotOf(s, leaf)] = supertags.push(supertag) - 1;
  });
  const given = supertags.length > 0 ? { supertags: compileSupertags(supertags), ids } : undefined;
  return { boundaries, wordTraits: traits, wordKeys, given };
}
