/** How far two sets of Tesnière structures over the same words agree. */
import { blocksOf, type Block, type Sentence } from "@hondo/sentence";
import { wordKeys, type Alignment, type PlacedText } from "./alignment.js";
import { overlapBy, type Score } from "./score.js";

/**
 * Two blocks are the same if they have the same full words, or conjuncts, and the same empty words, punctuation
 * among them. The other measures ask for the same full words, and the same governor or category.
 */
export type BlockScores = Record<
  "Blocks" | "Full words" | "Governors" | "Original categories" | "Derived categories",
  Score
>;

const firstWord = (block: Block): number => ("full" in block ? block.full[0] : firstWord(block.conjuncts[0]));

/** Each item has the block's key, its empty words, its governor's key and its two categories. */
function itemsOf(sentences: readonly Sentence[], text: PlacedText, alignment: Alignment): string[][] {
  const keyOf = wordKeys(alignment);
  return sentences.flatMap(({ tesniere }, i) => {
    const keysOf = (ids: readonly number[]): string => ids.map((id) => keyOf(text.sentences[i][id - 1])).join();
    const blockKey = (block?: Block): string =>
      !block ? "root" : "full" in block ? keysOf(block.full) : `junction ${keysOf(block.conjuncts.map(firstWord))}`;
    return (tesniere ? blocksOf(tesniere) : []).map(({ block, governor }) => {
      const empty = keysOf(block.empty) + ("full" in block ? "" : ` ${keysOf(block.conjunctions)}`);
      return [blockKey(block), empty, blockKey(governor), block.category, block.derived];
    });
  });
}

/** There are no scores unless both sides have the structures. */
export function blockScores(
  gold: readonly Sentence[],
  system: readonly Sentence[],
  alignment: Alignment,
): BlockScores | undefined {
  if (![gold, system].every((sentences) => sentences.some(({ tesniere }) => tesniere))) return undefined;
  const expected = itemsOf(gold, alignment.gold, alignment);
  const found = itemsOf(system, alignment.system, alignment);
  return {
    Blocks: overlapBy(expected, found, 0, 1),
    "Full words": overlapBy(expected, found, 0),
    Governors: overlapBy(expected, found, 0, 2),
    "Original categories": overlapBy(expected, found, 0, 3),
    "Derived categories": overlapBy(expected, found, 0, 4),
  };
}
