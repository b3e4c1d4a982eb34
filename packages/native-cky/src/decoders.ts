/** The types that cross into the HPSG decoders. They mirror core/decoders. */

/** What the grammar needs to know of a leaf, as bits. */
export const Trait = { nullSubject: 1, punctuation: 2, clitic: 4, relative: 8, opener: 16, nominal: 32 } as const;

/** A tree's score is the sum, over its phrases, of one span score and one attachment score, plus its root's. */
export interface ChartScores {
  /** [first leaf][last leaf][rule] */
  spans: Float32Array;
  /** [head leaf of the dependent][head leaf][rule] */
  attachments: Float32Array;
  /** [head leaf] */
  roots: Float32Array;
}

/** A cell keeps at most `width` items, none more than `margin` below its best. Without them the search is exact. */
export interface ChartOptions {
  width?: number;
  margin?: number;
  /** How many of the best trees to give; 1 by default. */
  trees?: number;
}

/** Two bytes for each key: how often it was reduced, out of 255, and by which rule mostly. */
export interface BilexicalTable {
  context: number;
  keys: Int32Array;
  values: Uint8Array;
  /** Counts an unseen pair as never reduced, as in the thesis's sentence 42, and does not leave it out of the mean. */
  unseenIsNone?: boolean;
}

/** The numbers of the categories that the rules name. */
export interface NamedCategories {
  punctuation: number;
  verb: number;
}
