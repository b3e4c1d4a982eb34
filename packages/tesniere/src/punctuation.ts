/** Gives punctuation the blocks that phrase structure would: a mark belongs to the least block that holds both its sides. */
import { StringCache, type WordColumns } from "@hondo/sentence";
import type { Drafts } from "./drafts.js";
import { NONE } from "./lists.js";

/** A straight quotation mark does both. */
const BRACKETS = new StringCache((form) => ({ opens: /^[(["“«]$/.test(form), closes: /^[)\]"”»]$/.test(form) }));

function depthOf(mother: Int32Array, draft: number): number {
  let depth = 0;
  for (let above = draft; above !== NONE; above = mother[above]) depth++;
  return depth;
}

/** Gives `NONE` if either draft is. */
function leastAboveBoth(mother: Int32Array, one: number, other: number): number {
  let left = one;
  let right = other;
  let lead = depthOf(mother, left) - depthOf(mother, right);
  while (left !== right) {
    if (lead > 0) left = mother[left];
    else right = mother[right];
    lead += lead > 0 ? -1 : 1;
  }
  return left;
}

/** `isMark` tells by id the words that no block has yet. `rootRow` is the row before the sentence's first word. */
export function placePunctuation(
  { words, empty, draftOfWord, mother }: Drafts,
  top: number,
  isMark: Uint8Array,
  { vocabulary, form }: WordColumns,
  rootRow: number,
): void {
  let opened = NONE;
  let left = NONE;
  let after = 0;
  for (let id = 1; id <= words.length; id++) {
    if (!isMark[id]) {
      left = draftOfWord[id] || left;
      continue;
    }
    while (after <= id || (after <= words.length && draftOfWord[after] === NONE)) after++;
    const right = after <= words.length ? draftOfWord[after] : NONE;
    const { opens, closes } = BRACKETS.get(vocabulary, form[rootRow + id]);
    // A closing bracket or quotation mark goes with the one that opened.
    if (closes && opened !== NONE) {
      empty.add(opened, id);
      opened = NONE;
      continue;
    }
    const holder = leastAboveBoth(mother, left, right) || top;
    if (opens) opened = holder;
    empty.add(holder, id);
  }
}
