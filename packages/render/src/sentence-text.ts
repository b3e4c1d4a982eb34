/** A sentence's layers, drawn for a terminal. */
import {
  formatFeatures,
  isLeaf,
  type Block,
  type DeepNode,
  type Disagreement,
  type Frame,
  type HpsgNode,
  type Sentence,
  type Word,
} from "@hondo/sentence";
import { entityLabel } from "./entity-label.js";
import { drawAvm } from "./avm-text.js";
import { LETTERS } from "./categories.js";
import { mentionLabel } from "./mention-label.js";
import { spellerOf, type Speller } from "./speller.js";
import { drawTree, type TextNode } from "./text-tree.js";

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
  const children = args.map(({ role, theme, words: ids, via, clitic, person, number }): TextNode => {
    const notes = [[person, number].join(" ").trim(), via && `via ${via}`, clitic && `doubled by ${spell([clitic])}`];
    return {
      label: `${role}${theme ? ` (${theme})` : ""}: ${spell(ids)}`,
      note: notes.filter(Boolean).join(", ") || undefined,
      children: [],
    };
  });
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

/** Empty words are in brackets. The letters are Tesnière's, with the derived category after the original. */
function blockNode(block: Block, words: readonly Word[]): TextNode {
  const core = "full" in block ? block.full : block.conjunctions;
  const forms = [...core, ...block.empty]
    .sort((a, b) => a - b)
    .map((id) => (core.includes(id) ? words[id - 1].form : `(${words[id - 1].form})`));
  const conjuncts = ("full" in block ? [] : block.conjuncts).map((conjunct) => blockNode(conjunct, words));
  return {
    label: ("full" in block ? forms : ["junction:", ...forms]).join(" "),
    note: [...new Set([block.category, block.derived])].map((category) => LETTERS[category]).join(" > "),
    children: [
      ...conjuncts.map((node) => ({ ...node, label: `= ${node.label}` })),
      ...block.dependents.map((one) => blockNode(one, words)),
    ],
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

/** The trees of each layer besides the words, by its title. */
const SECTIONS: Record<string, (sentence: Sentence, spell: Speller) => TextNode[]> = {
  HPSG: ({ hpsg }, spell) => (hpsg ? [hpsgNode(hpsg, spell)] : []),
  Roles: ({ roles = [] }, spell) => roles.map((frame) => frameNode(frame, spell)),
  "Deep syntax": ({ deep = [] }, spell) =>
    deep.filter(({ head }) => head === 0).map((node) => deepNode(node, deep, spell)),
  Tesnière: ({ tesniere, words }) => (tesniere ? [blockNode(tesniere, words)] : []),
  Entities: ({ entities = [] }, spell) =>
    entities.map((entity) => ({ label: `${entityLabel(entity)}: ${spell(entity.words)}`, children: [] })),
  Mentions: ({ mentions = [] }, spell) =>
    mentions.map((mention) => ({ label: spell(mention.words), note: mentionLabel(mention), children: [] })),
};

function wordSection(words: readonly Word[]): string {
  const roots = words.filter((word) => !word.head).map((word) => wordNode(word, words));
  if (words[0].head !== undefined) return section("Dependencies", roots);
  const widest = Math.max(...roots.map(({ label }) => label.length));
  const padded = roots.map((node) => ({ ...node, label: node.label.padEnd(widest) }));
  return section("Words", padded);
}

/** Draws the sentence, and then its sign if it has one, or else a tree for each of its layers. */
export function drawText(sentence: Sentence): string {
  const { plain: text = sentence.text, words, sign, agreement = [] } = sentence;
  const spell = spellerOf(sentence);
  const heading = `${text.replace(/[\s\p{Cc}]+/gu, " ")}\n\n`;
  const disagreements = agreement.map((one) => disagreementNode(one, spell));
  const violations = section("Agreement", disagreements);
  if (sign !== undefined) return heading + drawAvm(sign) + violations;
  const layers = Object.entries(SECTIONS).map(([title, treesOf]) => section(title, treesOf(sentence, spell)));
  return heading + wordSection(words) + layers.join("") + violations;
}
