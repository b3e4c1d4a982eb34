/** Which words could be a predicate's arguments at all. The rules come from counts, so they fit any tag set. */
import type { TreeNode } from "../hashed-tree.js";
import { pathBetween, type Path } from "./paths.js";

/** The tags, and the shapes of paths, that are an argument's in at least this share of their pairs. */
const LEAST_SHARE = 0.002;

export interface Pruning {
  tags: string[];
  shapes: string[];
}

const shapeOf = ({ up, down }: Path): string => `${up.length} ${down.length}`;

/** Each pair is a word, its path to a predicate, and whether it is that one's argument. */
export function learnPruning(pairs: Iterable<[TreeNode, Path, boolean]>): Pruning {
  const counts = { tags: new Map<string, [number, number]>(), shapes: new Map<string, [number, number]>() };
  const count = (table: Map<string, [number, number]>, key: string, isArgument: boolean): void => {
    const [all, found] = table.get(key) ?? [0, 0];
    table.set(key, [all + 1, found + Number(isArgument)]);
  };
  for (const [{ word }, path, isArgument] of pairs) {
    count(counts.shapes, shapeOf(path), isArgument);
    if (path.up.length <= 1) count(counts.tags, word.upos ?? "", isArgument);
  }
  const kept = (table: Map<string, [number, number]>): string[] =>
    [...table].flatMap(([key, [all, found]]) => (found >= LEAST_SHARE * all ? key : []));
  return { tags: kept(counts.tags), shapes: kept(counts.shapes) };
}

/** Leaves out punctuation, function words and far-off words. */
export function candidatesOf(
  nodes: readonly TreeNode[],
  predicate: TreeNode,
  { tags, shapes }: Pruning,
): [TreeNode, Path][] {
  return nodes
    .filter(({ word }) => tags.includes(word.upos ?? ""))
    .map((node): [TreeNode, Path] => [node, pathBetween(node, predicate)])
    .filter(([, path]) => shapes.includes(shapeOf(path)));
}
