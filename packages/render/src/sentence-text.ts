/** A sentence's layers, drawn for a terminal. */
import { formatFeatures, isLeaf, type Frame, type HpsgNode, type Sentence, type Word } from "@hondo/treebank";
import { drawTree, type TextNode } from "./text-tree.js";

const NULL_SUBJECT = "∅";

function spell(ids: readonly number[], words: readonly Word[]): string {
  return ids.length === 0 ? NULL_SUBJECT : ids.map((id) => words[id - 1].form).join(" ");
}

function wordNode(word: Word, words: readonly Word[]): TextNode {
  const features = formatFeatures(word.feats);
  return {
    label: word.head ? `${word.deprel ?? "dep"}: ${word.form}` : word.form,
    note: [String(word.id).padStart(2), (word.upos ?? "").padEnd(5), word.lemma, features === "_" ? "" : ` ${features}`]
      .join(" ")
      .trimEnd(),
    children: words.filter((other) => other.head === word.id).map((child) => wordNode(child, words)),
  };
}

function hpsgNode(node: HpsgNode, words: readonly Word[]): TextNode {
  if (isLeaf(node)) return { label: spell(node.words, words), note: node.supertag, children: [] };
  return { label: node.rule, children: node.children.map((child) => hpsgNode(child, words)) };
}

function frameNode({ predicate, sense, args }: Frame, words: readonly Word[]): TextNode {
  const children = args.map(({ role, theme, words: ids }) => ({
    label: `${role}${theme ? ` (${theme})` : ""}: ${spell(ids, words)}`,
    children: [],
  }));
  return { label: `${words[predicate - 1].form} (${sense})`, children };
}

/** The sentence, then a tree for each layer that it has, then a blank line. */
export function drawText({ text, words, hpsg, roles = [] }: Sentence): string {
  const sections: [string, TextNode[]][] = [
    [
      words[0].head === undefined ? "Words" : "Dependencies",
      words.filter((word) => !word.head).map((word) => wordNode(word, words)),
    ],
    ["HPSG", hpsg ? [hpsgNode(hpsg, words)] : []],
    ["Roles", roles.map((frame) => frameNode(frame, words))],
  ];
  const drawn = sections
    .filter(([, trees]) => trees.length > 0)
    .map(([title, trees]) => `${title}\n${trees.map(drawTree).join("")}\n`);
  return `${text.replace(/[\s\p{Cc}]+/gu, " ")}\n\n${drawn.join("")}`;
}
