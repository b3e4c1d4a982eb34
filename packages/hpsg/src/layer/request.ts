/** What the core's HPSG parsers need to know of some sentences. */
import { givenOf, type Batch, type Model } from "@hondo/inference";
import { Boundary, CATEGORY_LIMIT, type HpsgRequest } from "@hondo/native-cky";
import { ABSENT, outline, StringCache } from "@hondo/sentence";
import { CATEGORIES, CATEGORY_TRAITS, wordTraits } from "../lexicon.js";
import { wordKey } from "../parsers/bilexical.js";
import { compileSupertags } from "../parsers/compiled-supertags.js";
import { boundariesOf } from "./heads.js";

export const WORD_TRAITS = new StringCache(wordTraits);
export const TRAITS = Uint8Array.from(
  { length: CATEGORY_LIMIT },
  (_, category) => CATEGORY_TRAITS[CATEGORIES[category]] ?? 0,
);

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
  { tasks, words: rows }: Batch,
  withKeys: boolean,
): Pick<HpsgRequest, "boundaries" | "wordTraits" | "wordKeys" | "given"> {
  const boundaries = new Int8Array(rows.rowCount).fill(Boundary.predict);
  const traits = new Uint8Array(rows.rowCount);
  const wordKeys = withKeys ? new Int32Array(rows.rowCount) : undefined;
  const supertags: string[] = [];
  const ids = new Int32Array(2 * rows.rowCount).fill(-1);
  const { vocabulary, form, tokenText } = rows;
  for (let row = 0; row < rows.rowCount; row++) {
    if (form[row] === ABSENT) continue;
    traits[row] = WORD_TRAITS.get(vocabulary, form[row]);
    if (wordKeys) wordKeys[row] = wordKey(vocabulary.strings[form[row]]);
    if (tokenText[row] === ABSENT) boundaries[row] = Boundary.continues;
  }
  tasks.forEach((task, s) => {
    const { keepUnits, keepSupertags } = task;
    const sentence = givenOf(task);
    if (!(keepUnits || keepSupertags) || !sentence?.hpsg) return;
    const { leaves } = outline(sentence.hpsg);
    boundaries.set(boundariesOf(leaves), rows.rowOf(s, 1));
    if (!keepSupertags) return;
    for (const [leaf, { supertag }] of leaves.entries()) ids[2 * rows.roots[s] + leaf] = supertags.push(supertag) - 1;
  });
  const given = supertags.length > 0 ? { supertags: compileSupertags(supertags), ids } : undefined;
  return { boundaries, wordTraits: traits, wordKeys, given };
}
