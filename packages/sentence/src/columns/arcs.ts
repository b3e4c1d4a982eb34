/** The dependency trees of a batch as arcs between rows, for code that walks them or rearranges them. */
import type { Word } from "../sentence.js";
import { Vocabulary } from "./vocabulary.js";
import { WordColumns } from "./word-columns.js";

/** The first row is a root's, so it can stand for no word at all. */
export const NO_ROW = 0;

export interface Arcs {
  /** The row of each word's head. A top word has `NO_ROW`. */
  readonly parent: Int32Array;
  readonly deprel: Int32Array;
}

export function arcsOf({ rowCount, roots, sentenceOfRow, head, deprel }: WordColumns): Arcs {
  const parent = new Int32Array(rowCount);
  for (let row = 1; row < rowCount; row++) {
    const root = roots[sentenceOfRow[row]];
    if (row !== root && head[row] > 0) parent[row] = root + head[row];
  }
  return { parent, deprel };
}

/** Loads plain words into columns. In the first sentence, a word's row is its id. */
export function columnsOfTrees(sentences: readonly (readonly Word[])[]): WordColumns {
  const lengths = sentences.map(({ length }) => length);
  const columns = new WordColumns(Vocabulary.current(), lengths);
  sentences.forEach((words, i) => {
    columns.setWords(i, words);
  });
  return columns;
}
