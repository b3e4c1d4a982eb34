/** Tesnière's structures, as in section 4.1 of Sangati and Mazza, "An English Dependency Treebank à la Tesnière". */

export type Category = "noun" | "adjective" | "verb" | "adverb";

/** Words that are joined inside one block, as in `was eating and drinking`. The block lists them all as usual too. */
export interface WordJunction {
  conjuncts: number[][];
  conjunctions: number[];
}

interface BlockBase {
  empty: number[];
  /** `category` is the original category, and `derived` the one after transference. */
  category: Category;
  derived: Category;
  dependents: Block[];
  wordJunctions?: WordJunction[];
  /** The words of `empty` that are full words elsewhere and transferrers here, as in `a forum likely to bring attention`. */
  fullTransferrers?: number[];
}

/** A block has several full words only for a name, or for a junction of words. */
export interface StandardBlock extends BlockBase {
  full: number[];
}

export interface JunctionBlock extends BlockBase {
  conjuncts: Block[];
  conjunctions: number[];
}

export type Block = StandardBlock | JunctionBlock;

/** Lists the block and all under it, each with its governor. The governor of a conjunct is its junction. */
export function blocksOf(root: Block): { block: Block; governor?: Block }[] {
  const all: { block: Block; governor?: Block }[] = [{ block: root }];
  for (const { block: governor } of all)
    for (const block of [...("conjuncts" in governor ? governor.conjuncts : []), ...governor.dependents])
      all.push({ block, governor });
  return all;
}

/** The words of the block itself, in order. */
export function ownWords(block: Block): number[] {
  return [...block.empty, ...("full" in block ? block.full : block.conjunctions)].sort((a, b) => a - b);
}
