/**
 * Where some sentences lie in the arrays that cross into the core. Each has a row for its root, and then one for each
 * word, so a word's row is its root's plus its id:
 *
 *     row   0     1     2      3     4
 *           root  Ana   canta  root  Llueve
 *
 * Arrays over HPSG leaves have two slots for each row, since a null subject may stand before any word.
 */
import { startsOf } from "@hondo/native-cky/scoring";

export class Rows {
  readonly count: number;
  /** How many rows each sentence has. */
  readonly lengths: Int32Array;
  private readonly roots: number[];

  constructor(sentences: readonly (readonly unknown[])[]) {
    const lengths = sentences.map((words) => words.length + 1);
    this.lengths = new Int32Array(lengths);
    this.roots = startsOf(lengths);
    this.count = this.roots[sentences.length];
  }

  get slots(): number {
    return 2 * this.count;
  }

  /** Gives a word's row. The root has the id 0. */
  of(sentence: number, id: number): number {
    return this.roots[sentence] + id;
  }

  /** Leaves count from 0. */
  slotOf(sentence: number, leaf: number): number {
    return 2 * this.roots[sentence] + leaf;
  }
}
