/** The way through a dependency tree from a word to a predicate. */
import type { TreeNode } from "../hashed-tree.js";

/** `up` runs from the word to just below the common ancestor, and `down` from just below that to the predicate. */
export interface Path {
  up: TreeNode[];
  ancestor?: TreeNode;
  down: TreeNode[];
}

export function pathBetween(word: TreeNode, predicate: TreeNode): Path {
  const above: TreeNode[] = [];
  for (let node: TreeNode | undefined = predicate; node; node = node.parent) above.push(node);
  const up: TreeNode[] = [];
  let ancestor: TreeNode | undefined = word;
  for (; ancestor && !above.includes(ancestor); ancestor = ancestor.parent) up.push(ancestor);
  return { up, ancestor, down: above.slice(0, ancestor ? above.indexOf(ancestor) : above.length).reverse() };
}

/** What the word is to the predicate. */
export function familyOf({ up: { length: ups }, down: { length: downs } }: Path): string {
  if (downs === 0) return ups === 0 ? "self" : ups === 1 ? "child" : "descendant";
  if (ups === 0) return downs === 1 ? "parent" : "ancestor";
  return ups === 1 && downs === 1 ? "sibling" : "none";
}
