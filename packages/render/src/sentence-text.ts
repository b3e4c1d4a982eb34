/** A sentence's layers, drawn for a terminal. */
import {
  formatFeatures,
  isLeaf,
  type DeepNode,
  type Disagreement,
  type Frame,
  type HpsgNode,
  type Sentence,
  type Word,
} from "@hondo/treebank";
import { drawAvm } from "./avm-text.js";
import { drawTree, type TextNode } from "./text-tree.js";

const NULL_SUBJECT = "∅";

/** Spells some words as their tokens do: `del`, and not `de el`. */
type Speller = (ids: readonly number[]) => string;

function spellerOf({ tokens, words }: Sentence): Speller {
  const tokenOf = tokens.flatMap((token) => token.words.map(() => token));
  return (ids) => {
    const pieces = ids.flatMap((id) => {
      const token = tokenOf[id - 1];
      if (!token.words.every((other) => ids.includes(other))) return words[id - 1].form;
      return id === token.words[0] ? token.text : [];
    });
    return pieces.length === 0 ? NULL_SUBJECT : pieces.join(" ");
  };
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

function hpsgNode(node: HpsgNode, spell: Speller): TextNode {
  if (isLeaf(node)) return { label: spell(node.words), note: node.supertag, children: [] };
  return { label: node.rule, children: node.children.map((child) => hpsgNode(child, spell)) };
}

function frameNode({ predicate, sense, args }: Frame, spell: Speller): TextNode {
  const children = args.map(({ role, theme, words: ids }) => ({
    label: `${role}${theme ? ` (${theme})` : ""}: ${spell(ids)}`,
    children: [],
  }));
  return { label: `${spell([predicate])} (${sense})`, children };
}

function deepNode(node: DeepNode, nodes: readonly DeepNode[], spell: Speller): TextNode {
  const grammemes = formatFeatures(node.grammemes);
  return {
    label: node.head === 0 ? node.lemma : `${node.rel}: ${node.lemma}`,
    note: `[${spell(node.words)}]${grammemes === "_" ? "" : ` ${grammemes}`}`,
    children: nodes.filter(({ head }) => head === node.id).map((child) => deepNode(child, nodes, spell)),
  };
}

function disagreementNode({ rule, head, dependent, path, values }: Disagreement, spell: Speller): TextNode {
  return {
    label: `${rule}: ${path.join(".")} is ${values[0]} in "${spell(head)}" and ${values[1]} in "${spell(dependent)}"`,
    children: [],
  };
}

function section(title: string, trees: readonly TextNode[]): string {
  return trees.length === 0 ? "" : `${title}\n${trees.map(drawTree).join("")}\n`;
}

/** The sentence, and then its sign if it has one, or else a tree for each of its layers. */
export function drawText(sentence: Sentence): string {
  const { text, words, hpsg, roles = [], deep = [], sign, agreement = [] } = sentence;
  const spell = spellerOf(sentence);
  const heading = `${text.replace(/[\s\p{Cc}]+/gu, " ")}\n\n`;
  const violations = section(
    "Agreement",
    agreement.map((one) => disagreementNode(one, spell)),
  );
  if (sign !== undefined) return heading + drawAvm(sign) + violations;
  const layers = [
    section(
      words[0].head === undefined ? "Words" : "Dependencies",
      words.filter((word) => !word.head).map((word) => wordNode(word, words)),
    ),
    section("HPSG", hpsg ? [hpsgNode(hpsg, spell)] : []),
    section(
      "Roles",
      roles.map((frame) => frameNode(frame, spell)),
    ),
    section("Deep syntax", deep.filter(({ head }) => head === 0).map((node) => deepNode(node, deep, spell))),
  ];
  return heading + layers.join("") + violations;
}
