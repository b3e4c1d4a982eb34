/** The runs of words between commas. In a language that chains its clauses, a clause seldom reaches over the end of one. */
import { isPunctuation, type Node, type Range } from "./nodes.js";
import type { Tree } from "./tree.js";

const STOPS = new Set(", ; : ! ? ， ； ： ！ ？ 。".split(" "));

const isStop = (node: Node | undefined): boolean => node?.tag === "PUNCT" && STOPS.has(node.form);

/** A segment is without the mark that ends it. */
export function segmentOf({ id }: Node, tree: Tree): Range {
  const range = { first: id, last: id };
  while (range.first > 1 && !isStop(tree.at(range.first - 1))) range.first--;
  while (range.last < tree.nodes.length && !isStop(tree.at(range.last + 1))) range.last++;
  return range;
}

export function areInOneSegment(a: Node, b: Node, { nodes }: Tree): boolean {
  for (let id = Math.min(a.id, b.id) + 1; id < Math.max(a.id, b.id); id++) if (isStop(nodes[id - 1])) return false;
  return true;
}

export const endsSegment = ({ id }: Node, tree: Tree): boolean => id === tree.nodes.length || isStop(tree.at(id + 1));

/** Gives the words of each segment that has any. */
export function segmentsOf({ nodes }: Tree): Node[][] {
  const segments: Node[][] = [[]];
  for (const node of nodes) {
    if (isStop(node)) segments.push([]);
    else if (!isPunctuation(node)) segments[segments.length - 1].push(node);
  }
  return segments.filter((words) => words.length > 0);
}
