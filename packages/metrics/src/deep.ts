/** The nine measures of Ballesteros et al., "Data-Driven Deep-Syntactic Dependency Parsing", section 5.1. */
import { DataError } from "@hondo/io";
import type { DeepNode, Sentence } from "@hondo/sentence";
import { coveredBy, namerOf, type Alignment, type PlacedText } from "./alignment.js";
import { overlap, type Score } from "./score.js";

/** The precision and recall of `Hypernodes` and its F1; LAP and LAR; UAP and UAR; LA-P and LA-R. */
export type DeepScores = Record<"Hypernodes" | "Labelled" | "Unlabelled" | "Labels", Score>;

/** Deep trees, and a name for each surface word that the two sides share where they have the same word. */
interface NamedTrees {
  trees: readonly (readonly DeepNode[])[];
  name: (sentence: number, word: number) => string;
  counts?: (sentence: number, word: number) => boolean;
}

/** A node is known by its surface word. Restored subjects are left out, and any other node without a word never matches. */
function itemsOf({ trees, name, counts }: NamedTrees, side: string): [node: string, head: string, label: string][] {
  return trees.flatMap((nodes, sentence) => {
    const nameOf = ({ word }: DeepNode): string => (word === undefined ? side : name(sentence, word));
    return nodes.flatMap((node): [string, string, string][] =>
      node.restored || (node.word !== undefined && counts?.(sentence, node.word) === false)
        ? []
        : [[nameOf(node), node.head === 0 ? "root" : nameOf(nodes[node.head - 1]), node.rel]],
    );
  });
}

function deepScores(gold: NamedTrees, system: NamedTrees): DeepScores {
  const [expected, found] = [itemsOf(gold, "gold"), itemsOf(system, "system")];
  const by = (...fields: number[]): Score => {
    const keys = (items: string[][]): string[] => items.map((item) => fields.map((field) => item[field]).join("\t"));
    return overlap(keys(expected), keys(found));
  };
  return { Hypernodes: by(0), Labelled: by(0, 1, 2), Unlabelled: by(0, 1), Labels: by(0, 2) };
}

/** For two analyses of one text. Undefined unless both have deep trees. A gold sentence without one does not count. */
export function alignedDeepScores(
  gold: readonly Sentence[],
  system: readonly Sentence[],
  alignment: Alignment,
): DeepScores | undefined {
  if (![gold, system].every((sentences) => sentences.some(({ deep }) => deep))) return undefined;
  const [name, isCovered] = [namerOf(alignment), coveredBy(alignment, (i) => gold[i].deep !== undefined)];
  const side = (sentences: readonly Sentence[], text: PlacedText): NamedTrees => ({
    trees: sentences.map(({ deep = [] }) => deep),
    name: (sentence, word) => name(text.sentences[sentence][word - 1]),
    counts: (sentence, word) => isCovered(text.sentences[sentence][word - 1]),
  });
  return deepScores(side(gold, alignment.gold), side(system, alignment.system));
}

/** For two lists of deep trees over the same surface sentences. */
export function evaluateDeep(
  gold: readonly (readonly DeepNode[])[],
  system: readonly (readonly DeepNode[])[],
): DeepScores {
  if (gold.length !== system.length) {
    const counts = `the gold has ${gold.length} sentences, and the system ${system.length}`;
    throw new DataError(`sentence ${Math.min(gold.length, system.length) + 1} has no counterpart: ${counts}.`);
  }
  const name: NamedTrees["name"] = (sentence, word) => `${sentence} ${word}`;
  return deepScores({ trees: gold, name }, { trees: system, name });
}
