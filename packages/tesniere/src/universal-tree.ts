/** What the conversion asks of a sentence's dependency tree, as columns by a word's id. */
import type { WordColumns } from "@hondo/sentence";
import { Kind, type ClassifiedWords } from "./classified-words.js";
import { Lists, NONE } from "./lists.js";
import { scratch } from "./scratch.js";
import { Relation, RELATIONS, TAGS } from "./universal-rules.js";

/** The words without a head are the children of this id. */
export const ROOT = 0;

export class UniversalTree {
  /** Punctuation without dependents is no one's child, and is placed last. */
  readonly isMark: Uint8Array;
  /** The conversion takes words out of these lists as it places them. The other columns describe the whole tree. */
  readonly children: Lists;
  /** These hold bits of `Relation`: the word's own, and those of all its children. */
  readonly relation: Int32Array;
  readonly relationsUnder: Int32Array;
  readonly lastSubject: Int32Array;
  readonly isCircumstantial: Uint8Array;
  readonly isClause: Uint8Array;
  /** Whether the word or any under it is full. */
  readonly hasFull: Int32Array;

  constructor(mostWords: number) {
    const size = mostWords + 1;
    this.isMark = new Uint8Array(size);
    this.children = new Lists(size);
    this.relation = new Int32Array(size);
    this.relationsUnder = new Int32Array(size);
    this.lastSubject = new Int32Array(size);
    this.isCircumstantial = new Uint8Array(size);
    this.isClause = new Uint8Array(size);
    this.hasFull = new Int32Array(size);
  }

  /** `rootRow` is the row before the sentence's first word. */
  load({ vocabulary, upos, head, deprel }: WordColumns, rootRow: number, classified: ClassifiedWords): this {
    const { isMark, children, relationsUnder, lastSubject, isClause, hasFull } = this;
    const { length, kind } = classified;
    children.clear(ROOT);
    for (let id = 1; id <= length; id++) {
      const tag = TAGS.get(vocabulary, upos[rootRow + id]).upos;
      children.clear(id);
      relationsUnder[id] = hasFull[id] = 0;
      lastSubject[id] = NONE;
      isClause[id] = tag === "VERB" || tag === "AUX" ? 1 : 0;
      isMark[id] = kind[id] === Kind.punctuation && head[rootRow + id] > 0 ? 1 : 0;
    }
    for (let id = 1; id <= length; id++) if (head[rootRow + id] > 0) isMark[head[rootRow + id]] = 0;
    for (let id = 1; id <= length; id++) {
      if (isMark[id]) continue;
      const governor = Math.max(ROOT, head[rootRow + id]);
      const { bit, isSubject, isCircumstantial } = RELATIONS.get(vocabulary, deprel[rootRow + id]);
      children.add(governor, id);
      this.relation[id] = bit;
      this.isCircumstantial[id] = isCircumstantial ? 1 : 0;
      relationsUnder[governor] |= bit;
      if (isSubject) lastSubject[governor] = id;
      if (bit === Relation.cop) isClause[governor] = 1;
      if (!classified.isFull(id)) continue;
      for (let above = id; above > 0 && !hasFull[above]; above = head[rootRow + above]) hasFull[above] = 1;
    }
    return this;
  }

  /** Whether any child has one of these relations. */
  has(word: number, relations: number): boolean {
    return (this.relationsUnder[word] & relations) !== 0;
  }
}

export const treeFor = scratch((mostWords) => new UniversalTree(mostWords));
