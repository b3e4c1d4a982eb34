/** The nine measures of Ballesteros et al., "Data-Driven Deep-Syntactic Dependency Parsing", section 5.1. */
import { DataError } from "@hondo/io";
import type { DeepNode, Sentence } from "@hondo/sentence";
import { coveredBy, wordKeys, type Alignment, type PlacedText } from "./alignment.js";
import { overlapBy, type Score } from "./score.js";

/** The precision and recall of `Hypernodes` and its F1; LAP and LAR; UAP and UAR; LA-P and LA-R. */
export type DeepScores = Record<"Hypernodes" | "Labelled" | "Unlabelled" | "Labels", Score>;

/** Deep trees, with a key for each surface word. The two sides share the key where they have the same word. */
interface KeyedTrees {
  trees: readonly (readonly DeepNode[])[];
  keyOf: (sentence: number, word: number) => string;
  isScored?: (sentence: number, word: number) => boolean;
}

/** A node is known by its surface word. Restored subjects are left out, and any other node without a word never matches. */
function itemsOf({ trees, keyOf, isScored }: KeyedTrees, side: string): [node: string, head: string, label: string][] {
  return trees.flatMap((nodes, sentence) => {
    const nodeKey = ({ word }: DeepNode): string => (word === undefined ? side : keyOf(sentence, word));
    return nodes.flatMap((node): [string, string, string][] =>
      node.restored || (node.word !== undefined && isScored?.(sentence, node.word) === false)
        ? []
        : [[nodeKey(node), node.head === 0 ? "root" : nodeKey(nodes[node.head - 1]), node.rel]],
    );
  });
}

function deepScores(gold: KeyedTrees, system: KeyedTrees): DeepScores {
  const expected = itemsOf(gold, "gold");
  const found = itemsOf(system, "system");
  const by = (...fields: number[]): Score => overlapBy(expected, found, ...fields);
  return { Hypernodes: by(0), Labelled: by(0, 1, 2), Unlabelled: by(0, 1), Labels: by(0, 2) };
}

/** Scores two analyses of one text, if both have deep trees. A gold sentence without one does not count. */
export function alignedDeepScores(
  gold: readonly Sentence[],
  system: readonly Sentence[],
  alignment: Alignment,
): DeepScores | undefined {
  if (![gold, system].every((sentences) => sentences.some(({ deep }) => deep))) return undefined;
  const keyOf = wordKeys(alignment);
  const isCovered = coveredBy(alignment, (i) => gold[i].deep !== undefined);
  const side = (sentences: readonly Sentence[], text: PlacedText): KeyedTrees => ({
    trees: sentences.map(({ deep = [] }) => deep),
    keyOf: (sentence, word) => keyOf(text.sentences[sentence][word - 1]),
    isScored: (sentence, word) => isCovered(text.sentences[sentence][word - 1]),
  });
  return deepScores(side(gold, alignment.gold), side(system, alignment.system));
}

/** Scores two lists of deep trees over the same surface sentences. */
export function evaluateDeep(
  gold: readonly (readonly DeepNode[])[],
  system: readonly (readonly DeepNode[])[],
): DeepScores {
  if (gold.length !== system.length) {
    const counts = `the gold has ${gold.length} sentences, and the system ${system.length}`;
    throw new DataError(`sentence ${Math.min(gold.length, system.length) + 1} has no counterpart: ${counts}.`);
  }
  const keyOf: KeyedTrees["keyOf"] = (sentence, word) => `${sentence} ${word}`;
  return deepScores({ trees: gold, keyOf }, { trees: system, keyOf });
}
