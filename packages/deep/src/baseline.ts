/** The rule-based baseline of section 4.3.2: a word's fate and label follow from its own relation. */
import { treeOf, type TreeNode } from "@hondo/linear";
import type { DeepNode, Word } from "@hondo/sentence";
import { deepTree, isPunctuation } from "./post-processing.js";
import { reconstruct, type Link } from "./reconstruction.js";
import type { Scheme } from "./schemes.js";
import type { Rules } from "./word-rules.js";

/** The surface relation that a link stands for: that of its highest word. */
export const relationOf = ({ node, through }: Link): string => (through.at(-1) ?? node).word.deprel ?? "";

export function directLabel(link: Link, { relations }: Scheme): string {
  if (!link.governor) return "ROOT";
  const relation = relationOf(link);
  return relations.find(([pattern]) => pattern.test(relation))?.[1] ?? "ATTR";
}

/** Where no word would stay, the first that is no punctuation does. */
export function keepingOne(nodes: readonly TreeNode[], isKept: (node: TreeNode) => boolean): typeof isKept {
  if (nodes.some(isKept)) return isKept;
  const first = nodes.find(({ word }) => !isPunctuation(word));
  return (node) => node === first;
}

export function transduceByRule(words: readonly Word[], rules: Rules): DeepNode[] {
  const nodes = treeOf(words);
  const isKept = keepingOne(nodes, (node) => !rules.of(node).isRemoved);
  const links = reconstruct(nodes, isKept, (node) => rules.claim(node));
  return deepTree(
    nodes,
    links,
    links.map((link) => directLabel(link, rules.scheme)),
    rules,
  );
}
