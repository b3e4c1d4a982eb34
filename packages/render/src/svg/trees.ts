/** HPSG trees, and deep-syntactic trees with their grammemes. */
import type { DeepNode, HpsgNode, Sentence } from "@hondo/sentence";
import { spellerOf } from "../speller.js";
import { boxed, column, withWordIds, row, STYLES, text, type Figure } from "./figure.js";
import { branch, figureOf, type Subtree } from "./tree-layout.js";

/** Each node has `data-path`: the way to it from the root, with L and R for the daughters. */
export function hpsgFigure(sentence: Sentence, root: HpsgNode): Figure {
  const spell = spellerOf(sentence);
  const draw = (node: HpsgNode, route: string): Subtree => {
    const words = "rule" in node ? [] : node.words;
    const figure =
      "rule" in node
        ? text(node.rule, STYLES.label)
        : column([text(spell(words), STYLES.word), text(node.supertag, STYLES.note)], 0);
    const children = "rule" in node ? node.children.map((child, i) => draw(child, route + "LR"[i])) : [];
    return branch(withWordIds(boxed(figure, [2, 0], "#fff"), words, { "data-path": route }), children, 14);
  };
  return figureOf(draw(root, ""));
}

export function deepFigure(nodes: readonly DeepNode[]): Figure {
  const draw = (node: DeepNode): Subtree => {
    const grammemes = Object.entries(node.grammemes).map(([name, value]) => text(`${name}=${value}`, STYLES.note));
    const lemma = text(node.lemma, { ...STYLES.word, italic: node.restored });
    const box = boxed(column([lemma, ...grammemes], 0), [6, 2], node.restored ? "#fff" : "#f3f5f9", "#b8bfcc", 6);
    const figure = node.head === 0 ? box : column([text(node.rel, { ...STYLES.label, bold: true }), box], 0);
    return branch(withWordIds(figure, node.words), nodes.filter(({ head }) => head === node.id).map(draw), 18);
  };
  const trees = nodes.filter(({ head }) => head === 0).map((root) => figureOf(draw(root)));
  return row(trees, 24, 0);
}
