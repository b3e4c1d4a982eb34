/** The types that cross into the HPSG chart. They mirror core/decoders. */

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

/** A cell keeps at most `width` items, none more than `margin` below its best. */
export interface Beam {
  width: number;
  margin: number;
}
