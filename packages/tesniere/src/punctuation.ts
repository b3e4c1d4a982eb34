/** Gives punctuation the blocks that phrase structure would: a mark belongs to the least block that holds both its sides. */
import type { Word } from "@hondo/sentence";
import type { Draft } from "./draft.js";

/** `marks` are the ids of the words that no block has yet. */
export function placePunctuation(root: Draft, marks: readonly number[], words: readonly Word[]): void {
  if (marks.length === 0) return;
  const owners = new Array<Draft | undefined>(words.length + 2);
  const mothers = new Map<Draft, Draft>();
  const record = (draft: Draft, mother?: Draft): void => {
    if (mother) mothers.set(draft, mother);
    for (const id of draft.full) owners[id] = draft;
    for (const id of draft.empty) owners[id] = draft;
    for (const id of draft.conjunctions) owners[id] = draft;
    for (const part of draft.conjuncts) record(part, draft);
    for (const part of draft.dependents) record(part, draft);
  };
  record(root);
  const blocksAboveNearestWord = (from: number, step: number): Draft[] => {
    let id = from;
    while (id >= 1 && id <= words.length && !owners[id]) id += step;
    const drafts: Draft[] = [];
    for (let draft = owners[id]; draft; draft = mothers.get(draft)) drafts.push(draft);
    return drafts;
  };
  let opened: Draft | undefined;
  for (const id of marks) {
    const left = blocksAboveNearestWord(id, -1);
    const right = blocksAboveNearestWord(id, 1);
    const { form } = words[id - 1];
    // A closing bracket or quotation mark goes with the one that opened.
    const holder = (opened && /^[)\]"”»]$/.test(form) ? opened : left.find((draft) => right.includes(draft))) ?? root;
    if (/^[()[\]"“”«»]$/.test(form)) opened = /^[([“«]$/.test(form) || (form === '"' && !opened) ? holder : undefined;
    holder.empty.push(id);
  }
}
