/** The types that cross into the core to link mentions. core/linking explains them. */

export const ComparisonKind = { own: 0, other: 1, equal: 2, distance: 3, overlap: 4 } as const;

/** The integers that `LinkSpec.comparisons` holds for a comparison. */
export const ComparisonField = { feature: 0, kind: 1, own: 2, other: 3, size: 4, count: 5 } as const;

export interface LinkSpec {
  /** Each mention has this many traits. */
  traits: number;
  comparisons: Int32Array;
  /** A mention looks back over `window` mentions, and the best `candidates` of those are scored finely. */
  window: number;
  candidates: number;
}

/** The network's rows are mentions, and each sequence has those of one sentence. */
export interface MentionInput {
  lengths: Int32Array;
  features: Int32Array;
  context: Int8Array;
}

export interface Mentions {
  /** Each document has this many mentions. */
  documents: Int32Array;
  /** [mention][trait] */
  traits: Int32Array;
}

export interface LinkRequest extends Mentions {
  records: Float32Array;
  /** So many mentions at the start are there only as antecedents. */
  earlier: number;
}

/** Each mention after the earlier ones has a slot for each candidate. An empty slot has mention -1 and probability 0. */
export interface Antecedents {
  mentions: Int32Array;
  probabilities: Float32Array;
}

export interface Linker {
  /** Resolves to a record of floats for each mention, which is all that `rank` needs of the network's input. */
  encode(input: MentionInput): Promise<Float32Array>;
  rank(request: LinkRequest): Promise<Antecedents>;
}

export interface LinkTargets extends Mentions {
  spec: LinkSpec;
  /** Each mention has the number of its chain, or -1 if it stands alone. */
  chains: Int32Array;
  weight: number;
}
