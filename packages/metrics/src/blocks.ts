/** How far two sets of Tesnière structures over the same words agree. */
import { blocksOf, type Block, type Sentence } from "@hondo/sentence";
import { namerOf, type Alignment, type PlacedText } from "./alignment.js";
import { overlap, type Score } from "./score.js";

/**
 * Two blocks are the same if they have the same full words, or conjuncts, and the same empty words, punctuation
 * among them. The other measures ask for the same full words, and the same governor or category.
 */
export type BlockScores = Record<
  "Blocks" | "Full words" | "Governors" | "Original categories" | "Derived categories",
  Score
>;

const firstWord = (block: Block): number => ("full" in block ? block.full[0] : firstWord(block.conjuncts[0]));

function itemsOf(sentences: readonly Sentence[], text: PlacedText, alignment: Alignment): string[][] {
  const name = namerOf(alignment);
  return sentences.flatMap(({ tesniere }, i) => {
    const names = (ids: readonly number[]): string => ids.map((id) => name(text.sentences[i][id - 1])).join();
    const core = (block?: Block): string =>
      !block ? "root" : "full" in block ? names(block.full) : `junction ${names(block.conjuncts.map(firstWord))}`;
    return (tesniere ? blocksOf(tesniere) : []).map(({ block, governor }) => {
      const empty = names(block.empty) + ("full" in block ? "" : ` ${names(block.conjunctions)}`);
      return [empty, "", core(governor), block.category, block.derived].map((detail) => `${core(block)}\t${detail}`);
    });
  });
}

/** Undefined unless both sides have the structures. */
export function blockScores(
  gold: readonly Sentence[],
  system: readonly Sentence[],
  alignment: Alignment,
): BlockScores | undefined {
  if (![gold, system].every((sentences) => sentences.some(({ tesniere }) => tesniere))) return undefined;
  const [expected, found] = [itemsOf(gold, alignment.gold, alignment), itemsOf(system, alignment.system, alignment)];
  const by = (field: number): Score =>
    overlap(
      expected.map((item) => item[field]),
      found.map((item) => item[field]),
    );
  return {
    Blocks: by(0),
    "Full words": by(1),
    Governors: by(2),
    "Original categories": by(3),
    "Derived categories": by(4),
  };
}
