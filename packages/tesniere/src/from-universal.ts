/** From Universal Dependencies to the blocks that the same sentence's phrase structure would give. */
import { belongsToCopula } from "@hondo/dependency";
import { columnsOfTrees, type WordColumns, type Block, type Word } from "@hondo/sentence";
import { CONJUNCTION_PHRASES, EMPTY_PHRASES, Kind } from "./classified-words.js";
import { startDrafts, type Drafts } from "./drafts.js";
import { finish } from "./finish.js";
import { NONE, type Lists } from "./lists.js";
import type { PackedBlocks } from "./packed-blocks.js";
import { placePunctuation } from "./punctuation.js";
import { classify, FEATURES, Relation } from "./universal-rules.js";
import { ROOT, treeFor, type UniversalTree } from "./universal-tree.js";

const SUBJECTS = Relation.nsubj | Relation.csubj | Relation.expl;
const JOINING = Relation.conj | Relation.appos | Relation.parataxis;

/** A word is its id here. */
class Converter {
  private readonly children: Lists;

  constructor(
    private readonly words: WordColumns,
    private readonly rootRow: number,
    private readonly tree: UniversalTree,
    private readonly drafts: Drafts,
  ) {
    this.children = tree.children;
  }

  /** The first word without a head gives the top block, and any others depend on that. */
  convertSentence(): number {
    const top = this.children.first[ROOT];
    this.children.remove(ROOT, top);
    return this.attachChildren(this.convert(top), ROOT);
  }

  /** Makes the draft of a word, with the children that it still has. */
  private convert(word: number): number {
    const { tree, drafts, children } = this;
    if (tree.has(word, JOINING | Relation.cop)) {
      const copula = this.firstChild(word, tree.relation, Relation.cop);
      const conjuncts = this.conjunctsOf(word, copula !== NONE);
      if (conjuncts.length > 0) return this.junction(word, conjuncts);
      if (copula !== NONE) return this.copular(word, copula);
    }
    // An empty word that governs a full one gives way to it.
    const heir = drafts.words.isFull(word) ? NONE : this.firstChild(word, tree.hasFull, 1);
    if (heir === NONE) return this.attachChildren(drafts.create(word), word);
    children.remove(word, heir);
    const draft = this.convert(heir);
    drafts.empty.add(draft, word);
    return this.attachChildren(draft, word);
  }

  /** Finds the first remaining child that has this value in a column. */
  private firstChild(word: number, column: Int32Array, value: number): number {
    let child = this.children.first[word];
    while (child !== NONE && column[child] !== value) child = this.children.next[child];
    return child;
  }

  private attachChildren(draft: number, word: number): number {
    const { first, next } = this.children;
    for (let child = first[word]; child !== NONE; child = next[child]) this.attach(draft, child);
    return draft;
  }

  private attach(draft: number, word: number): void {
    const { tree, drafts } = this;
    if (tree.hasFull[word]) drafts.addDependent(draft, this.convert(word), tree.isCircumstantial[word] === 1);
    else this.gather(word, drafts.empty, draft);
  }

  /** Adds a word and all under it to one of a draft's lists. */
  private gather(word: number, lists: Lists, draft: number): void {
    const { first, next } = this.children;
    lists.add(draft, word);
    for (let child = first[word]; child !== NONE; child = next[child]) this.gather(child, lists, draft);
  }

  private isConjunction(word: number): boolean {
    return this.drafts.words.kind[word] === Kind.conjunction && !this.tree.hasFull[word];
  }

  /**
   * Appositions are junctions too, and so are main clauses that stand side by side. What joins a copula's predicates
   * stays under the copula.
   */
  private conjunctsOf(word: number, hasCopula: boolean): number[] {
    const { relation, hasFull, isClause } = this.tree;
    const { first, next } = this.children;
    const conjuncts: number[] = [];
    for (let child = first[word]; child !== NONE; child = next[child]) {
      if (child < word || !(relation[child] & JOINING) || !hasFull[child]) continue;
      if (relation[child] === Relation.parataxis && !(isClause[child] && isClause[word])) continue;
      if (!hasCopula || isClause[child]) conjuncts.push(child);
    }
    return conjuncts;
  }

  /** A copula is a full verb, and its predicate depends on it. */
  private copular(word: number, copula: number): number {
    const { words, rootRow, tree, drafts, children } = this;
    const predicateView = words.viewOf(rootRow + word);
    const copulaView = words.viewOf(rootRow + copula);
    const verb = drafts.create(copula);
    children.remove(word, copula);
    for (let child = children.first[word]; child !== NONE; child = children.next[child]) {
      const isClausal =
        (tree.relation[child] & (Relation.aux | Relation.mark)) !== 0 ||
        belongsToCopula(words.viewOf(rootRow + child), predicateView, copulaView, false);
      if (!isClausal) continue;
      children.remove(word, child);
      this.attach(verb, child);
    }
    this.attachChildren(verb, copula);
    if (drafts.words.isFull(word) || this.firstChild(word, tree.hasFull, 1) !== NONE) {
      const hasCase = this.firstChild(word, tree.relation, Relation.case) !== NONE;
      drafts.addDependent(verb, this.convert(word), hasCase || predicateView.upos === "ADV");
    } else this.gather(word, drafts.empty, verb);
    return verb;
  }

  /** A dependent of the first conjunct belongs to them all if the second lacks its like. */
  private isShared(child: number, first: number, second: number, last: number): boolean {
    if (child > first) return child > last;
    if (this.isConjunction(child)) return true;
    const { words, tree } = this;
    const relation = tree.relation[child];
    if (relation === Relation.case) return !tree.has(second, Relation.case) && !tree.isClause[second];
    if (relation === Relation.mark) return !tree.has(second, Relation.mark);
    if (!tree.isClause[first]) {
      const isDetermined = tree.has(second, Relation.det | Relation.nummod | Relation.case);
      return relation === Relation.det && tree.relation[second] === Relation.conj && !isDetermined;
    }
    if (tree.has(second, SUBJECTS)) return false;
    if (relation !== Relation.aux) return child <= tree.lastSubject[first];
    const { isFinite } = FEATURES.get(words.vocabulary, words.feats[this.rootRow + second]);
    return !tree.has(second, Relation.aux | Relation.cop) && !isFinite;
  }

  /** The looser kind of junction holds the closer, so some conjuncts may be left for the word's own draft. */
  private junction(word: number, conjuncts: readonly number[]): number {
    const { tree, drafts, children } = this;
    const last = conjuncts[conjuncts.length - 1];
    const alike = conjuncts.filter((one) => tree.relation[one] === tree.relation[last]);
    const firstWithSubject = alike.findIndex((one) => tree.has(one, SUBJECTS));
    const others = alike.slice(Math.max(0, firstWithSubject));
    const junction = drafts.create(NONE);
    for (const other of others) {
      children.remove(word, other);
      for (let child = children.first[other]; child !== NONE; child = children.next[child])
        if (this.isConjunction(child)) this.giveToJunction(junction, other, child);
    }
    for (let child = children.first[word]; child !== NONE; child = children.next[child])
      if (this.isShared(child, word, others[0], last)) this.giveToJunction(junction, word, child);
    drafts.conjuncts.add(junction, this.convert(word));
    for (const other of others) drafts.conjuncts.add(junction, this.convert(other));
    return junction;
  }

  private giveToJunction(junction: number, conjunct: number, child: number): void {
    this.children.remove(conjunct, child);
    if (this.isConjunction(child)) this.gather(child, this.drafts.conjunctions, junction);
    else this.attach(junction, child);
  }
}

/** Converts one sentence of a batch. The result no longer reads the columns. */
export function blocksOfSentence(words: WordColumns, sentence: number): PackedBlocks {
  const rootRow = words.roots[sentence];
  const length = words.lengths[sentence];
  const drafts = startDrafts(length);
  for (let id = 1; id <= length; id++) classify(drafts.words, words, rootRow, id);
  drafts.words.markPhrases(EMPTY_PHRASES, Kind.linker);
  drafts.words.markPhrases(CONJUNCTION_PHRASES, Kind.conjunction);
  const tree = treeFor(length).load(words, rootRow, drafts.words);
  const top = new Converter(words, rootRow, tree, drafts).convertSentence();
  placePunctuation(drafts, top, tree.isMark, words, rootRow);
  return finish(drafts, top);
}

/** The words must have a tree in Universal Dependencies. */
export function tesniereOfUniversal(words: readonly Word[]): Block {
  if (words.every(({ head }) => head) || words.some(({ head = 0 }) => head < 0 || head > words.length))
    throw new TypeError(
      "the words form no dependency tree: one must have head 0, and each other head must be a word's id.",
    );
  const columns = columnsOfTrees([words]);
  return blocksOfSentence(columns, 0).unpack();
}
