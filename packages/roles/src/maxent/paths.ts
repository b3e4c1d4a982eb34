/** The way through a dependency tree from a word to a predicate. */
import type { TreeNode } from "@hondo/linear";

/** `up` runs from the word to just below the common ancestor, and `down` from just below that to the predicate. */
export interface Path {
  up: TreeNode[];
  ancestor?: TreeNode;
  down: TreeNode[];
}

/** Maps each node from the predicate up to the root to its distance from the predicate. */
export function ancestryOf(predicate: TreeNode): Map<TreeNode, number> {
  const ancestry = new Map<TreeNode, number>();
  for (let node: TreeNode | undefined = predicate; node; node = node.parent) ancestry.set(node, ancestry.size);
  return ancestry;
}

/** How many steps the path takes up, and how many down. */
export function stepsBetween(
  word: TreeNode,
  ancestry: ReadonlyMap<TreeNode, number>,
  longest = Infinity,
): [up: number, down: number] {
  let up = 0;
  for (let node: TreeNode | undefined = word; node && up <= longest; node = node.parent, up++) {
    const down = ancestry.get(node);
    if (down !== undefined) return [up, down];
  }
  return [up, ancestry.size];
}

/** Gives the node and those above it, `length` in all. */
function climb(from: TreeNode, length: number): TreeNode[] {
  const nodes: TreeNode[] = [];
  for (let node: TreeNode | undefined = from; node && nodes.length < length; node = node.parent) nodes.push(node);
  return nodes;
}

export function pathBetween(
  word: TreeNode,
  predicate: TreeNode,
  [ups, downs] = stepsBetween(word, ancestryOf(predicate)),
): Path {
  const up = climb(word, ups);
  return { up, ancestor: ups === 0 ? word : up[ups - 1].parent, down: climb(predicate, downs).reverse() };
}

/** What the word is to the predicate. */
export function familyOf({ up: { length: ups }, down: { length: downs } }: Path): string {
  if (downs === 0) return ups === 0 ? "self" : ups === 1 ? "child" : "descendant";
  if (ups === 0) return downs === 1 ? "parent" : "ancestor";
  return ups === 1 && downs === 1 ? "sibling" : "none";
}
