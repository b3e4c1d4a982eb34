/** Makes a tree valid Universal Dependencies: each word gets the likeliest relation that the constraints admit. */
import { baseRelation, withFeatures, type Word } from "@hondo/sentence";
import { admits, externalTag, FALLBACKS, hasFixedPart, mayGovern, slotOf } from "./constraints.js";
import type { Tree } from "./tree.js";

/** One repair may call for another, so they are repeated, but at most this often. */
const MOST_ROUNDS = 6;

/** Gives a word its best relation that is admitted, and whose slot no sibling fills. */
function relabel(tree: Tree, word: Word): void {
  const taken = tree.dependents[word.head ?? 0].map(({ deprel = "" }) => slotOf(deprel));
  const fits = (deprel: string): boolean =>
    admits(tree, word, deprel) && !(slotOf(deprel) && taken.includes(slotOf(deprel)));
  const choices = tree.choicesOf(word).map(({ deprel }) => deprel);
  word.deprel = [...choices, ...(FALLBACKS[word.upos ?? ""] ?? [])].find(fits) ?? "dep";
}

/** Gives the log-odds of a word's relation against its next choice. Without scores, a word nearer its head wins. */
function claimOf(tree: Tree, word: Word): number {
  if (!tree.isFree(word)) return Infinity;
  const choices = tree.choicesOf(word);
  const own = choices.find(({ deprel }) => deprel === word.deprel);
  const next = choices.find(({ deprel }) => slotOf(deprel) !== slotOf(word.deprel ?? ""));
  return own ? Math.log(own.probability / (next?.probability ?? 1e-7)) : -Math.abs(word.id - (word.head ?? 0));
}

/** Leaves a slot to the sibling with the best claim, and tells whether several had it. */
function keepOneIn(tree: Tree, siblings: readonly Word[], slot: ReturnType<typeof slotOf>): boolean {
  // Counting first spares nearly every head a list.
  let count = 0;
  for (const { deprel = "" } of siblings) if (slotOf(deprel) === slot) count++;
  if (count < 2) return false;
  const rivals = siblings.filter(({ deprel = "" }) => slotOf(deprel) === slot);
  const winner = rivals.reduce((a, b) => (claimOf(tree, b) > claimOf(tree, a) ? b : a));
  for (const word of rivals) if (word !== winner && tree.isFree(word)) relabel(tree, word);
  return true;
}

/** Repairs each violation once, and tells whether there was any. */
function repair(tree: Tree): boolean {
  let hasChanged = false;
  for (const word of tree.words) {
    if (!tree.isFree(word) || admits(tree, word, word.deprel ?? "dep")) continue;
    relabel(tree, word);
    hasChanged = true;
  }
  for (const siblings of tree.dependents) {
    if (siblings.length < 2) continue;
    if (keepOneIn(tree, siblings, "subject")) hasChanged = true;
    if (keepOneIn(tree, siblings, "object")) hasChanged = true;
  }
  for (const word of tree.words) {
    if (!tree.isFree(word) || mayGovern(tree.headOf(word), word)) continue;
    let head = tree.headOf(word);
    while (!mayGovern(head, word)) head = tree.headOf(head);
    tree.reattach(word, head);
    hasChanged = true;
  }
  return hasChanged;
}

export function enforceConstraints(tree: Tree): void {
  for (let round = 0; round < MOST_ROUNDS; round++) if (!repair(tree)) return;
}

/** The first word of a fixed phrase says in `ExtPos` what the phrase is as a whole. */
export function tagFixedPhrases({ words, dependents, language, keepsTags }: Tree): void {
  if (keepsTags) return;
  for (const word of words) {
    const isFixed = hasFixedPart(dependents[word.id]);
    // A name or a compound may have `ExtPos` too, and keeps it.
    if (!isFixed && !("ExtPos" in word.feats && /^(?:ADP|ADV|CCONJ|SCONJ)$/.test(word.feats.ExtPos))) continue;
    word.feats = withFeatures(word.feats, {
      ExtPos: isFixed ? externalTag(word, baseRelation(word), language) : undefined,
    });
  }
}
