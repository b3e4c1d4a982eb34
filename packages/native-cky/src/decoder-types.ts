/** The types that cross into the decoders. They mirror core/decoders. */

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
  /** The chart returns this many of the best trees, or one by default. */
  trees?: number;
  /** A span whose rules all score less gets no items, unless it starts the sentence or has two leaves. */
  leastSpan?: number;
  /** A search that takes more steps gives way to narrower ones, which still find a grammatical tree. */
  steps?: number;
}

/** `values` has two bytes for each key: how often it was reduced, out of 255, and its commonest rule. */
export interface BilexicalTable {
  context: number;
  keys: Int32Array;
  values: Uint8Array;
  /** An unseen pair then counts as never reduced, as in the thesis's sentence 42. By default it is left out of the mean. */
  unseenIsNone?: boolean;
}

/** The numbers of the categories that the rules name. */
export interface NamedCategories {
  punctuation: number;
  verb: number;
}

/** `phrases` has each phrase's rule and split, in preorder. */
export interface Derivation {
  phrases: Int32Array;
  score: number;
}

export interface BilexicalParser {
  /** Returns a tree that may be ungrammatical, and the score of `none` for each pair in the order that it was judged. */
  parse(words: Int32Array, categories: Int32Array): { phrases: Int32Array; scores: Float32Array };
}

/** The probability of each expansion of an abstract tag that training saw. */
export interface ExpansionModel {
  named: NamedCategories;
  keys: Int32Array;
  probabilities: Float32Array;
}

/** How many compiled supertags each leaf has, and all of them, each with its score. */
export interface SupertagChoices {
  counts: Int32Array;
  supertags: Int32Array;
  logProbabilities: Float32Array;
}

/** Each leaf has the category and the role of its chosen supertag. */
export interface TaggedDerivation {
  phrases: Int32Array;
  categories: Int32Array;
  roles: Int32Array;
}

export interface SupertagParser {
  /** `spans` are scores to add, as in ChartScores, and `steps` is a budget, as in ChartOptions. */
  parse(choices: SupertagChoices, spans?: Float32Array, steps?: number): TaggedDerivation;
}

/** [row][count]: each word's likeliest heads and their scores, best first. A short sentence has -1 for those that it lacks. */
export interface LikelyHeads {
  count: number;
  heads: Int32Array;
  scores: Float32Array;
}

/** The dependency trees of some sentences, by row. A head counts from its sentence's root. */
export interface DependencyTrees {
  lengths: Int32Array;
  heads: Int32Array;
  relations: Int32Array;
}

/** A dependency tree for the chart to follow, as tree_prior.h explains. */
export interface LeafPrior {
  /** Each leaf has the integers of `LeafField` in `leaves`, and those of `PriorField` in `tree`. */
  leaves: Int32Array;
  tree: Int32Array;
  penalty: number;
  verbCategory: number;
}

export interface LeafArcs {
  /** The governor head's [dependent][governor], over a sentence's root and its leaves. */
  arcs: Float32Array;
  prior?: LeafPrior;
}

/** The span head's scores for some spans of a sentence. */
export interface SpanClasses {
  /** Each is its first leaf times the number of leaves, plus its last leaf. */
  places: Int32Array;
  /** [span][rule], with the score of being no phrase after the rules'. */
  classes: Float32Array;
}

export interface LeafScores extends LeafArcs {
  /** Those that are left out count as all but impossible. */
  spans: SpanClasses;
  /** The rule head's [arc][rule], for the arcs of `likelyGovernors`. */
  rules: Float32Array;
}

/** From scores to trees. The core and its twins give the same. */
export interface Decoders {
  /** Returns each node's governor in the best tree with one word under node 0. `scores` is [dependent][governor]. */
  spanningTree(scores: Float32Array): Int32Array;
  /** Returns the best tree without crossing arcs, unless `spanningTree` finds a much better one. */
  dependencyTree(scores: Float32Array): Int32Array;
  /** Returns the heads that `dependencyTree` would, or -1 throughout a sentence that the likeliest heads do not settle. */
  treesOfLikelyHeads(lengths: Int32Array, likely: LikelyHeads): Int32Array;
  /** Describes the path in the tree between each pair of rows, a word and a predicate, by five ids below `buckets`. */
  treePaths(trees: DependencyTrees, pairs: Int32Array, buckets: number): Int32Array;
  /** Returns the best grammatical trees, best first. */
  parseChart(traits: Uint8Array, scores: ChartScores, options: ChartOptions): Derivation[];
  /** Returns the arcs whose rules are worth scoring, as pairs of a dependent and its governor. Leaves count from 0. */
  likelyGovernors(leaves: LeafArcs): Int32Array;
  /** Runs `parseChart` on the scores of the network's heads. */
  parseLeaves(traits: Uint8Array, scores: LeafScores, options: ChartOptions): Derivation[];
  bilexicalParser(table: BilexicalTable): BilexicalParser;
  supertagParser(model: ExpansionModel): SupertagParser;
}
