/** Reattaches each punctuation mark whose arc crosses another. Words are known by their ids, and `root` is their root's row. */
import type { WordColumns } from "@hondo/sentence";
import { relationAt } from "./constraints.js";
import type { Trees } from "./tree.js";

/** Whether any arc has exactly one end strictly between two words, and the other strictly outside. */
function isCrossed({ head }: WordColumns, root: number, length: number, mark: number, target: number): boolean {
  const low = Math.min(mark, target);
  const high = Math.max(mark, target);
  for (let id = 1; id <= length && high - low > 1; id++) {
    const from = Math.min(id, head[root + id]);
    const to = Math.max(id, head[root + id]);
    if ((from < low && low < to && to < high) || (low < from && from < high && high < to)) return true;
  }
  return false;
}

const isMark = (words: WordColumns, row: number): boolean => relationAt(words, row).deprel === "punct";

/** Gives the nearest word on one side that is no punctuation, and the words above it. */
function candidatesOf(words: WordColumns, root: number, length: number, mark: number, step: number): number[] {
  let id = mark + step;
  while (id >= 1 && id <= length && isMark(words, root + id)) id += step;
  const candidates: number[] = [];
  for (; id >= 1 && id <= length; id = words.head[root + id]) candidates.push(id);
  return candidates;
}

/** A mark goes to the highest word that it can reach without crossing. */
function bestHeadOf(words: WordColumns, root: number, length: number, mark: number): number {
  const sides = [-1, 1].map((step) => candidatesOf(words, root, length, mark, step));
  const reachable = sides
    .flatMap((side) => side.map((id, i) => ({ id, depth: side.length - i })))
    .filter(({ id }) => !isCrossed(words, root, length, mark, id));
  return reachable.sort((a, b) => a.depth - b.depth).at(0)?.id ?? sides.flat().at(0) ?? words.head[root + mark];
}

/** Goes through a sentence's marks once, and tells whether any has moved. */
function moveCrossingMarks(trees: Trees, root: number, length: number): boolean {
  const { words } = trees;
  let hasMoved = false;
  for (let mark = 1, row = root + 1; mark <= length; mark++, row++) {
    if (!isMark(words, row) || !trees.isFree(row) || !isCrossed(words, root, length, mark, words.head[row])) continue;
    const best = bestHeadOf(words, root, length, mark);
    hasMoved ||= best !== words.head[row];
    words.head[row] = best;
  }
  return hasMoved;
}

export function untanglePunctuation(trees: Trees): void {
  const { roots, lengths } = trees.words;
  // A mark that moves may cross one that had stayed.
  for (const sentence of trees.sentences)
    for (let round = 0; round < 3; round++) if (!moveCrossingMarks(trees, roots[sentence], lengths[sentence])) break;
}
