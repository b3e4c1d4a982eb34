/** HPSG trees whose leaves are known by their place in the text, so that two analyses need not agree on them. */
import { outline, semanticArcs, type Outline, type SemanticArc, type Sentence } from "@hondo/sentence";
import type { PlacedText } from "./alignment.js";

export interface PlacedTree extends Outline {
  arcs: SemanticArc[];
  /** Gives the place in the text of a run of leaves, or of one leaf. */
  span: (first: number, last?: number) => string;
}

export function placeTrees(sentences: readonly Sentence[], text: PlacedText): PlacedTree[] {
  return sentences.flatMap(({ hpsg, roles = [] }, sentence) => {
    if (!hpsg) return [];
    const words = text.sentences[sentence];
    const tree = outline(hpsg);
    // A null subject takes up half a place before the next word.
    let reached = words[0].start;
    const places = tree.leaves.map(({ words: ids }) => {
      if (ids.length === 0) return { start: reached, end: reached + 0.5 };
      reached = words[ids[ids.length - 1] - 1].end;
      return { start: words[ids[0] - 1].start + 0.5, end: reached };
    });
    const span = (first: number, last = first): string =>
      first < 0 ? "none" : `${places[first].start}-${places[last].end}`;
    return [{ ...tree, arcs: semanticArcs(tree, roles), span }];
  });
}
