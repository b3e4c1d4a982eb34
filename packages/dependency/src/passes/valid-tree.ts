/** Makes a tree valid Universal Dependencies: each word gets the likeliest relation that the constraints admit. */
import { baseRelation, withFeatures, wordsWithFeatures, wordsWithRelation, type WordColumns } from "@hondo/sentence";
import {
  admits,
  externalTag,
  FALLBACKS,
  mayGovern,
  relationAt,
  RELATIONS,
  Slot,
  type Relation,
} from "./constraints.js";
import type { Trees } from "./tree.js";

/** One repair may call for another, so they are repeated, but at most this often. */
const MOST_ROUNDS = 6;

class Validator {
  private readonly words: WordColumns;
  /** These are by the row of a head: whether it has a `fixed` dependent, and which of its slots are filled. */
  private readonly isFixed: Uint8Array;
  private readonly filledSlots: Uint8Array;

  constructor(private readonly trees: Trees) {
    this.words = trees.words;
    this.isFixed = new Uint8Array(this.words.rowCount);
    this.filledSlots = new Uint8Array(this.words.rowCount);
  }

  /** Repairs each violation in a sentence once, and tells whether there was any. */
  repair(sentence: number): boolean {
    const root = this.words.roots[sentence];
    const end = this.words.roots[sentence + 1];
    let hasClash = this.survey(root, end);
    const hasRelabelled = this.relabelInadmissible(root, end);
    if (hasRelabelled) hasClash = this.survey(root, end);
    for (let head = root; hasClash && head < end; head++) {
      this.keepOneIn(head, Slot.subject);
      this.keepOneIn(head, Slot.object);
    }
    return this.liftUngovernable(root, end) || hasRelabelled || hasClash;
  }

  /** Notes what each head has under it, and tells whether any has two dependents in one slot. */
  private survey(root: number, end: number): boolean {
    const { words, isFixed, filledSlots } = this;
    let hasClash = false;
    for (let row = root; row < end; row++) isFixed[row] = filledSlots[row] = 0;
    for (let row = root + 1; row < end; row++) {
      const { deprel, slot } = relationAt(words, row);
      const head = root + words.head[row];
      if (deprel === "fixed") isFixed[head] = 1;
      if (filledSlots[head] & slot) hasClash = true;
      filledSlots[head] |= slot;
    }
    return hasClash;
  }

  private admits(row: number, relation: Relation): boolean {
    return admits(this.words, this.trees.language, row, relation, this.isFixed[row] === 1);
  }

  private relabelInadmissible(root: number, end: number): boolean {
    let hasChanged = false;
    for (let row = root + 1; row < end; row++) {
      if (this.words.head[row] === 0 || this.admits(row, relationAt(this.words, row)) || !this.trees.isFree(row))
        continue;
      this.relabel(row);
      hasChanged = true;
    }
    return hasChanged;
  }

  /** A word that may not have such a dependent hands it up to the nearest that may. */
  private liftUngovernable(root: number, end: number): boolean {
    const { words } = this;
    let hasChanged = false;
    for (let row = root + 1; row < end; row++) {
      let head = root + words.head[row];
      if (head === root || mayGovern(words, head, row) || !this.trees.isFree(row)) continue;
      while (!mayGovern(words, head, row)) head = root + words.head[head];
      words.head[row] = head - root;
      hasChanged = true;
    }
    return hasChanged;
  }

  private relationCalled(deprel: string): Relation {
    return RELATIONS.get(this.words.vocabulary, this.words.vocabulary.idOf(deprel));
  }

  /** Gives a word its best relation that is admitted, and whose slot no sibling fills. */
  private relabel(row: number): void {
    const { words } = this;
    const word = words.viewOf(row);
    const head = words.headRowOf(row);
    const siblings = words.dependentsOf(head);
    const taken = siblings.reduce((slots, sibling) => slots | relationAt(words, sibling).slot, 0);
    const choices = [...this.trees.choicesOf(row).map(({ deprel }) => deprel), ...(FALLBACKS[word.upos ?? ""] ?? [])];
    const fits = (relation: Relation): boolean => this.admits(row, relation) && !(taken & relation.slot);
    word.deprel = choices.find((deprel) => fits(this.relationCalled(deprel))) ?? "dep";
    this.isFixed[head] = Number(siblings.some((sibling) => relationAt(words, sibling).deprel === "fixed"));
  }

  /** Gives the log-odds of a word's relation against its next choice. Without scores, a word nearer its head wins. */
  private claimOf(row: number): number {
    if (!this.trees.isFree(row)) return Infinity;
    const { deprel, slot } = relationAt(this.words, row);
    const choices = this.trees.choicesOf(row);
    const own = choices.find((choice) => choice.deprel === deprel);
    const next = choices.find((choice) => this.relationCalled(choice.deprel).slot !== slot);
    return own ? Math.log(own.probability / (next?.probability ?? 1e-7)) : -Math.abs(row - this.words.headRowOf(row));
  }

  /** Leaves a head's slot to the dependent with the best claim. */
  private keepOneIn(head: number, slot: number): void {
    if (!(this.filledSlots[head] & slot)) return;
    const rivals = this.words.dependentsOf(head).filter((row) => relationAt(this.words, row).slot === slot);
    if (rivals.length < 2) return;
    const winner = rivals.reduce((a, b) => (this.claimOf(b) > this.claimOf(a) ? b : a));
    for (const row of rivals) if (row !== winner && this.trees.isFree(row)) this.relabel(row);
  }
}

export function enforceConstraints(trees: Trees): void {
  const validator = new Validator(trees);
  for (const sentence of trees.sentences)
    for (let round = 0; round < MOST_ROUNDS; round++) if (!validator.repair(sentence)) break;
}

const FIXED_PARTS = wordsWithRelation("fixed");
/** A name or a compound may have `ExtPos` too, and keeps it. */
const TAGGED_AS_FIXED = wordsWithFeatures(({ ExtPos }) => /^(?:ADP|ADV|CCONJ|SCONJ)$/.test(ExtPos));

/** The first word of a fixed phrase says in `ExtPos` what the phrase is as a whole. */
export function tagFixedPhrases({ findRetaggable, language }: Trees): void {
  const firstWords = new Set(findRetaggable(FIXED_PARTS).flatMap(({ governor }) => governor ?? []));
  for (const word of new Set([...firstWords, ...findRetaggable(TAGGED_AS_FIXED)])) {
    const ExtPos = firstWords.has(word) ? externalTag(word, baseRelation(word), language) : undefined;
    word.feats = withFeatures(word.feats, { ExtPos });
  }
}
