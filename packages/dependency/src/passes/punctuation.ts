/** Reattaches each punctuation mark whose arc crosses another. */
import type { Word } from "@hondo/sentence";
import type { Tree } from "./tree.js";

/** Whether an arc has exactly one end strictly between two places, and the other strictly outside. */
function crosses({ id, head = 0 }: Word, low: number, high: number): boolean {
  const from = Math.min(id, head);
  const to = Math.max(id, head);
  return (from < low && low < to && to < high) || (low < from && from < high && high < to);
}

/** Only the words between its ends, and their dependents, can cross an arc. */
function isCrossed({ words, dependents }: Tree, mark: number, head: number): boolean {
  const low = Math.min(mark, head);
  const high = Math.max(mark, head);
  for (let id = low + 1; id < high; id++) {
    if (crosses(words[id - 1], low, high)) return true;
    const own = dependents[id];
    for (let i = 0; i < own.length; i++) if (own[i].head === id && crosses(own[i], low, high)) return true;
  }
  return false;
}

/** Gives the nearest word on one side that is no punctuation, and the words above it. */
function candidatesOf(words: readonly Word[], mark: number, step: number): number[] {
  let id = mark + step;
  while (id >= 1 && id <= words.length && words[id - 1].deprel === "punct") id += step;
  const candidates: number[] = [];
  for (; id >= 1 && id <= words.length; id = words[id - 1].head ?? 0) candidates.push(id);
  return candidates;
}

/** A mark goes to the highest word that it can reach without crossing. Marks have no dependents. */
export function untanglePunctuation(tree: Tree): void {
  const { words, dependents } = tree;
  // A mark that moves may cross one that had stayed.
  for (let round = 0, hasMoved = true; hasMoved && round < 3; round++) {
    hasMoved = false;
    for (const mark of words) {
      if (mark.deprel !== "punct" || !mark.head || !tree.isFree(mark) || !isCrossed(tree, mark.id, mark.head)) continue;
      const sides = [candidatesOf(words, mark.id, -1), candidatesOf(words, mark.id, 1)];
      const reachable = sides
        .flatMap((side) => side.map((id, i) => ({ id, depth: side.length - i })))
        .filter(({ id }) => !isCrossed(tree, mark.id, id));
      const best = reachable.sort((a, b) => a.depth - b.depth).at(0)?.id ?? sides.flat().at(0) ?? mark.head;
      hasMoved ||= best !== mark.head;
      mark.head = best;
      dependents[best].push(mark);
    }
  }
}
