/** A sentence's layers, drawn for a terminal. */
import {
  formatFeatures,
  isLeaf,
  type Disagreement,
  type Frame,
  type HpsgNode,
  type Sentence,
  type Word,
} from "@hondo/treebank";
import { drawAvm } from "./avm-text.js";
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

function disagreementNode({ rule, head, dependent, path, values }: Disagreement, words: readonly Word[]): TextNode {
  return {
    label: `${rule}: ${path.join(".")} is ${values[0]} in "${spell(head, words)}" and ${values[1]} in "${spell(dependent, words)}"`,
    children: [],
  };
}

function section(title: string, trees: readonly TextNode[]): string {
  return trees.length === 0 ? "" : `${title}\n${trees.map(drawTree).join("")}\n`;
}

/** The sentence, and then its sign if it has one, or else a tree for each of its layers. */
export function drawText({ text, words, hpsg, roles = [], sign, agreement = [] }: Sentence): string {
  const heading = `${text.replace(/[\s\p{Cc}]+/gu, " ")}\n\n`;
  const violations = section(
    "Agreement",
    agreement.map((one) => disagreementNode(one, words)),
  );
  if (sign !== undefined) return heading + drawAvm(sign) + violations;
  const layers = [
    section(
      words[0].head === undefined ? "Words" : "Dependencies",
      words.filter((word) => !word.head).map((word) => wordNode(word, words)),
    ),
    section("HPSG", hpsg ? [hpsgNode(hpsg, words)] : []),
    section(
      "Roles",
      roles.map((frame) => frameNode(frame, words)),
    ),
  ];
  return heading + layers.join("") + violations;
}
