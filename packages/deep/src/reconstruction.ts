/** Algorithm 1 of Ballesteros et al., "Data-Driven Deep-Syntactic Dependency Parsing": from kept words to a tree. */
import type { TreeNode } from "@hondo/linear";

/** A kept word's place in the deep tree. */
export interface Link {
  node: TreeNode;
  /** The root has no governor. */
  governor?: TreeNode;
  /** These removed words lie between the node and its governor, from the lowest up. */
  through: TreeNode[];
}

/** A word's claim, from 0 to 1, says how often its like takes the place of a removed surface governor. */
type Claim = (node: TreeNode) => number;

/** A group of rivals has the kept words under one stretch of removed words, or those with nothing kept above them. */
export function linksAndRivals(
  nodes: readonly TreeNode[],
  isKept: (node: TreeNode) => boolean,
): { links: Link[]; groups: Link[][] } {
  const groups = new Map<TreeNode | undefined, Link[]>();
  const links = nodes.filter(isKept).map((node): Link => {
    const link: Link = { node, governor: node.parent, through: [] };
    for (; link.governor && !isKept(link.governor); link.governor = link.governor.parent)
      link.through.push(link.governor);
    if (link.governor && link.through.length === 0) return link;
    const key = link.governor && link.through.at(-1);
    const group = groups.get(key);
    if (group) group.push(link);
    else groups.set(key, [link]);
    return link;
  });
  return { links, groups: [...groups.values()].filter((group) => group.length > 1) };
}

/**
 * A word depends on its first kept ancestor. Where several have the same way there, BestHead picks the one with the
 * strongest claim, and those with a weak claim depend on that one. There is always one root.
 */
export function reconstruct(nodes: readonly TreeNode[], isKept: (node: TreeNode) => boolean, claim: Claim): Link[] {
  const { links, groups } = linksAndRivals(nodes, isKept);
  for (const group of groups) {
    const best = group.reduce((a, b) => (claim(b.node) > claim(a.node) ? b : a));
    for (const link of group) {
      if (link === best || (best.governor && claim(link.node) > 0.5)) continue;
      link.governor = best.node;
      link.through = link.through.filter((removed) => !best.through.includes(removed));
    }
  }
  return links;
}
