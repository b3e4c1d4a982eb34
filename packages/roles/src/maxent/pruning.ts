/** Which words could be a predicate's arguments at all. The rules come from counts, so they fit any tag set. */
import type { TreeNode } from "@hondo/linear";
import { ancestryOf, pathBetween, stepsBetween, type Path } from "./paths.js";

/** A tag or a path's shape is kept if at least this share of the words that have it are arguments. */
const LEAST_SHARE = 0.002;

export interface Pruning {
  tags: string[];
  shapes: string[];
}

export type Candidate = [word: TreeNode, path: Path];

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

/**
 * Leaves out punctuation, function words and far-off words. Of the rest it keeps at most `count`, by their distance in the
 * tree and then in the sentence. They keep their order.
 */
export function candidatesOf(
  nodes: readonly TreeNode[],
  predicate: TreeNode,
  { tags, shapes }: Pruning,
  count = Infinity,
): Candidate[] {
  const ancestry = ancestryOf(predicate);
  const downsByUps: (number[] | undefined)[] = [];
  for (const [ups, downs] of shapes.map((shape) => shape.split(" ").map(Number))) (downsByUps[ups] ??= []).push(downs);
  const found: { node: TreeNode; steps: [number, number]; distance: number }[] = [];
  for (const node of nodes) {
    if (!tags.includes(node.word.upos ?? "")) continue;
    const steps = stepsBetween(node, ancestry, downsByUps.length - 1);
    const distance = (steps[0] + steps[1]) * nodes.length + Math.abs(node.word.id - predicate.word.id);
    if (downsByUps[steps[0]]?.includes(steps[1])) found.push({ node, steps, distance });
  }
  const kept =
    found.length <= count
      ? found
      : found
          .sort((a, b) => a.distance - b.distance)
          .slice(0, count)
          .sort((a, b) => a.node.word.id - b.node.word.id);
  return kept.map(({ node, steps }) => [node, pathBetween(node, predicate, steps)]);
}
