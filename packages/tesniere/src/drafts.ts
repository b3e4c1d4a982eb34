/** The drafts of a sentence's blocks, as columns. A draft is a number from 1. */
import type { WordJunction } from "@hondo/sentence";
import { ClassifiedWords } from "./classified-words.js";
import { Lists, NONE } from "./lists.js";
import { scratch } from "./scratch.js";

/** A standard block has full words, and a junction has conjuncts. */
export class Drafts {
  readonly words: ClassifiedWords;
  /** These list the ids of each draft's words. */
  readonly full: Lists;
  readonly empty: Lists;
  readonly conjunctions: Lists;
  readonly draftOfWord: Int32Array;
  /** These list drafts, and their owner is the mother of those. */
  readonly conjuncts: Lists;
  readonly dependents: Lists;
  readonly mother: Int32Array;
  /** Under a verb, this tells a circumstance from a participant. */
  readonly isCircumstantial: Uint8Array;
  /** The post-processing fills these. A junction's first word is that of its first conjunct. */
  readonly firstWord: Int32Array;
  readonly joinedVerbs: (WordJunction | undefined)[];
  private count = 0;

  constructor(mostWords: number) {
    // A junction has at least two conjuncts, so there are fewer junctions than words.
    const size = 2 * mostWords + 1;
    this.words = new ClassifiedWords(mostWords);
    this.draftOfWord = new Int32Array(size);
    this.full = new Lists(size, this.draftOfWord);
    this.empty = new Lists(size, this.draftOfWord);
    this.conjunctions = new Lists(size, this.draftOfWord);
    this.mother = new Int32Array(size);
    this.conjuncts = new Lists(size, this.mother);
    this.dependents = new Lists(size, this.mother);
    this.isCircumstantial = new Uint8Array(size);
    this.firstWord = new Int32Array(size);
    this.joinedVerbs = Array.from(this.mother, () => undefined);
  }

  /** Forgets the last sentence. */
  start(length: number): this {
    this.count = 0;
    this.words.length = length;
    this.draftOfWord.fill(NONE, 0, length + 1);
    return this;
  }

  /** Makes a standard block of a word, or a junction of `NONE`. */
  create(word: number): number {
    const draft = ++this.count;
    this.full.clear(draft);
    this.empty.clear(draft);
    this.conjunctions.clear(draft);
    this.conjuncts.clear(draft);
    this.dependents.clear(draft);
    this.mother[draft] = NONE;
    this.joinedVerbs[draft] = undefined;
    if (word !== NONE) this.full.add(draft, word);
    return draft;
  }

  addDependent(draft: number, dependent: number, isCircumstantial: boolean): void {
    this.dependents.add(draft, dependent);
    this.isCircumstantial[dependent] = isCircumstantial ? 1 : 0;
  }
}

const draftsFor = scratch((mostWords) => new Drafts(mostWords));

/** The drafts are valid until the next call. */
export const startDrafts = (length: number): Drafts => draftsFor(length).start(length);
