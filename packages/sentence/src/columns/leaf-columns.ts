/**
 * The HPSG trees of some sentences, as columns of numbers. Each leaf has a row, and a leaf is known by that row. A tree
 * has one phrase fewer than leaves, so its phrases lie in the same rows, in preorder:
 *
 *     (spec_head (n-x) (head_comp (v Vengo) (s de_el_mar)))
 *
 *     row         0          1          2
 *     firstWord   1          1          2
 *     wordCount   0          1          3
 *     governor    1          none       1
 *     rule        spec_head  root       head_comp
 *     split       1          2
 *     dependent   0          2
 */
import { columnCutter } from "@hondo/collections";
import { headIsLeft, RULES, type Outline, type Rule } from "../hpsg.js";
import type { Vocabulary } from "./vocabulary.js";

export const NO_LEAF = -1;

/** The column `rule` has indices into this list. */
export const ATTACHMENTS: readonly (Rule | "root")[] = [...RULES, "root"];
const ROOT = ATTACHMENTS.indexOf("root");
const HEAD_IS_LEFT = RULES.map(headIsLeft);
const COLUMN_COUNT = 17;

export class LeafColumns {
  /** A null subject has no words, and its `firstWord` is the id of the word after it. */
  readonly firstWord: Int32Array;
  readonly wordCount: Int32Array;
  /** The grammar numbers the categories, and has a bit for each trait. */
  readonly category: Int32Array;
  readonly traits: Int32Array;

  /** These five hold ids of the vocabulary. */
  readonly supertag: Int32Array;
  readonly predicted: Int32Array;
  readonly sense: Int32Array;
  readonly role: Int32Array;
  readonly theme: Int32Array;

  /** A leaf's largest projection runs from `first` to `last`, and joins its governor by `rule`. */
  readonly governor: Int32Array;
  readonly rule: Int32Array;
  readonly first: Int32Array;
  readonly last: Int32Array;
  /** A support verb has the content verb of its periphrasis here, and any other leaf itself. */
  private readonly content: Int32Array;
  /** The leaf of which this one could be an argument: its governor or, in a periphrasis, the content verb. */
  readonly predicate: Int32Array;

  /** A phrase has the first leaf of its right daughter, and the head leaf of its dependent. A spare row has no leaf. */
  readonly split: Int32Array;
  readonly dependent: Int32Array;

  /** The row of each sentence's first leaf, and then `rowCount`. */
  readonly starts = [0];
  readonly rowCount: number;

  /** `counts` has the number of leaves in each sentence. */
  constructor(
    readonly vocabulary: Vocabulary,
    counts: ArrayLike<number>,
  ) {
    for (let i = 0; i < counts.length; i++) this.starts.push(this.starts[i] + counts[i]);
    const count = (this.rowCount = this.starts[counts.length]);
    const nextColumn = columnCutter(new Int32Array(COLUMN_COUNT * count), count);
    this.firstWord = nextColumn();
    this.wordCount = nextColumn();
    this.category = nextColumn();
    this.traits = nextColumn();
    this.supertag = nextColumn();
    this.predicted = nextColumn();
    this.sense = nextColumn();
    this.role = nextColumn();
    this.theme = nextColumn();
    this.governor = nextColumn().fill(NO_LEAF);
    this.rule = nextColumn().fill(ROOT);
    this.first = nextColumn();
    this.last = nextColumn();
    this.content = nextColumn();
    this.predicate = nextColumn().fill(NO_LEAF);
    this.split = nextColumn();
    this.dependent = nextColumn().fill(NO_LEAF);
  }

  /** Loads the shape of one tree from plain objects. */
  static of({ leaves, attachments, constituents }: Outline, vocabulary: Vocabulary): LeafColumns {
    const columns = new LeafColumns(vocabulary, [leaves.length]);
    columns.wordCount.set(leaves.map(({ words }) => words.length));
    const phrases = constituents
      .toSorted((a, b) => a.first - b.first || b.last - a.last)
      .flatMap(({ rule, dependent }) => {
        const { first, last } = attachments[dependent];
        return [RULES.indexOf(rule), headIsLeft(rule) ? first : last + 1];
      });
    columns.setTree(0, Int32Array.from(phrases), 0);
    return columns;
  }

  ruleOf(leaf: number): Rule | "root" {
    return ATTACHMENTS[this.rule[leaf]];
  }

  lastWordOf(leaf: number): number {
    return this.firstWord[leaf] + this.wordCount[leaf] - 1;
  }

  /** Joins a sentence's leaves, which have their `wordCount`. From `at` on, each phrase has its rule and its split. */
  setTree(sentence: number, phrases: Int32Array, at: number): void {
    const { firstWord, wordCount, governor, content, predicate } = this;
    const start = this.starts[sentence];
    const end = this.starts[sentence + 1];
    for (let leaf = start, word = 1; leaf < end; word += wordCount[leaf++]) {
      firstWord[leaf] = word;
      this.first[leaf] = this.last[leaf] = content[leaf] = leaf;
    }
    this.join(phrases, at - 2 * start, start, start, start, end);
    for (let leaf = end - 1; leaf >= start; leaf--)
      if (this.ruleOf(leaf) === "head_comp_sem") content[governor[leaf]] = content[leaf];
    for (let leaf = start; leaf < end; leaf++)
      if (governor[leaf] !== NO_LEAF) predicate[leaf] = content[governor[leaf]];
  }

  /** Gives the head leaf. The left daughter's phrases follow their mother, and then come the right daughter's. */
  private join(phrases: Int32Array, offset: number, start: number, phrase: number, first: number, end: number): number {
    if (end - first === 1) return first;
    const rule = phrases[offset + 2 * phrase];
    const split = start + phrases[offset + 2 * phrase + 1];
    const left = this.join(phrases, offset, start, phrase + 1, first, split);
    const right = this.join(phrases, offset, start, phrase + split - first, split, end);
    const head = HEAD_IS_LEFT[rule] ? left : right;
    const dependent = head === left ? right : left;
    this.split[phrase] = split;
    this.dependent[phrase] = dependent;
    this.governor[dependent] = head;
    this.rule[dependent] = rule;
    this.first[head] = first;
    this.last[head] = end - 1;
    return head;
  }
}
