/** The rule-based baseline of section 4.3.2, where a word's own relation says if it stays, and under what label. */
import { hashedTreeOf, type TreeNode } from "@hondo/linear";
import type { DeepNode, Word } from "@hondo/sentence";
import { deepTree, isPunctuation } from "./post-processing.js";
import { reconstruct, type Link } from "./reconstruction.js";
import type { Scheme } from "./scheme.js";
import type { SchemeRules } from "./word-rules.js";

/** A link stands for the surface relation of its highest word. */
export const relationOf = ({ node, through }: Link): string => (through.at(-1) ?? node).word.deprel ?? "";

export function directLabel(link: Link, { relations }: Scheme): string {
  if (!link.governor) return "ROOT";
  const relation = relationOf(link);
  return relations.find(([pattern]) => pattern.test(relation))?.[1] ?? "ATTR";
}

/** Where no word would stay, the first that is no punctuation does. */
export function keepingAtLeastOne(nodes: readonly TreeNode[], isKept: (node: TreeNode) => boolean): typeof isKept {
  if (nodes.some(isKept)) return isKept;
  const first = nodes.find(({ word }) => !isPunctuation(word));
  return (node) => node === first;
}

export function transduceByRule(words: readonly Word[], rules: SchemeRules): DeepNode[] {
  const nodes = hashedTreeOf(words);
  const isKept = keepingAtLeastOne(nodes, (node) => !rules.of(node).isEmpty && !rules.of(node).isGoverned);
  const links = reconstruct(nodes, isKept, (node) => rules.claim(node));
  const labels = links.map((link) => directLabel(link, rules.scheme));
  return deepTree(nodes, links, labels, rules);
}
