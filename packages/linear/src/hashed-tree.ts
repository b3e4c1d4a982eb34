/** A dependency tree with its words' attributes as hashes. Stored models depend on these exact functions. */
import { hash, mix } from "@hondo/collections";
import type { Word } from "@hondo/sentence";
import { hashOfFeatures, hashOfKey } from "./word-hashes.js";

export interface TreeNode {
  word: Word;
  form: number;
  lemma: number;
  tag: number;
  feats: number;
  relation: number;
  parent?: TreeNode;
  /** The children are in their order in the sentence. */
  children: TreeNode[];
}

export function hashAll(values: readonly number[], seed = 1): number {
  let total = seed;
  for (const value of values) total = mix(total, value);
  return total;
}

/** Hashes each template into a feature. Its place in the list tells it apart from the others. */
export function hashTemplates(templates: readonly (readonly number[])[], salt = 0): number[] {
  return templates.map((parts, i) => hashAll(parts, mix(salt + 1, i)));
}

export function hashedTreeOf(words: readonly Word[]): TreeNode[] {
  const nodes = words.map((word): TreeNode => ({
    word,
    form: hashOfKey(word.form),
    lemma: hashOfKey(word.lemma ?? word.form),
    tag: hash(word.upos ?? ""),
    feats: hashOfFeatures(word.feats),
    relation: hash(word.deprel ?? ""),
    parent: undefined,
    children: [],
  }));
  for (const node of nodes) {
    if (!node.word.head) continue;
    node.parent = nodes[node.word.head - 1];
    // An array literal has room for one child, where the first `push` would reserve many.
    if (node.parent.children.length === 0) node.parent.children = [node];
    else node.parent.children.push(node);
  }
  return nodes;
}
