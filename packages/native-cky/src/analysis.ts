/** The types that cross into the core to analyse sentences. They mirror core/analysis. */
import type { BilexicalTable, NamedCategories } from "./decoder-types.js";
import type { NetworkSpec, StoredParameter } from "./network.js";
import type { PieceIds } from "./transformer.js";

/** How a word stands to the HPSG leaf before it. */
export const Boundary = { predict: -1, continues: 0, starts: 1, startsAfterNull: 2 } as const;

/** Categories are numbered below this. The MLP's table of them has two more rows: a null subject, and no leaf. */
export const CATEGORY_LIMIT = 16;

export type HpsgParserSpec =
  | { name: "chart"; trees: number }
  | { name: "top-down" }
  | { name: "bilexical"; table: BilexicalTable }
  | { name: "mlp"; network: NetworkSpec; parameters: StoredParameter[] }
  | {
      name: "supertag-cky";
      inventory: Int32Array;
      named: NamedCategories;
      keys: Int32Array;
      probabilities: Float32Array;
      spanScores: boolean;
    };

export interface HpsgRequest {
  /** By row. Only the bilexical parser needs the keys. */
  boundaries: Int8Array;
  wordTraits: Uint8Array;
  wordKeys?: Int32Array;
  /** The category of each class of the `category` head, and the traits of each category. */
  categories: Uint8Array;
  categoryTraits: Uint8Array;
  /** For the chart to follow dependency trees, as tree_prior.h explains. Their sentences' boundaries must be given. */
  prior?: {
    /** By sentence: what it costs to disagree, or 0 for no tree. */
    penalties: Float32Array;
    /** By slot, the integers of `PriorField`. */
    leaves: Int32Array;
    verbCategory: number;
  };
  /** For the supertag parser: compiled supertags, and for each leaf's slot an index into them, or -1. */
  given?: { supertags: Int32Array; ids: Int32Array };
  roles?: boolean;
}

/** Words' vectors that stay where they were computed, such as on a GPU, until they are released. */
export interface HeldVectors {
  release(): void;
}

/** Sentences as rows. For trees, the first row of each sentence is its root. */
export interface AnalysisRequest {
  lengths: Int32Array;
  features: Int32Array;
  /**
   * By row, if the network has one: a pretrained encoder's standardised vectors, in steps of a 24th. An analyser on a
   * device runs the encoder itself, and takes the ids of the pieces instead.
   */
  context?: Int8Array | PieceIds;
  /** Names of token heads over words. */
  rankings: string[];
  /** By row: a label of the first ranking, or -1. Where that is all but certain, the core leaves the second empty. */
  expected?: Int32Array;
  /** The words' vectors, as this analyser kept them in an analysis of the same sentences. The encoder is then not run. */
  vectors?: Float32Array | HeldVectors;
  keepVectors?: boolean;
  dependencies?: boolean;
  /** Asks for each word's likeliest heads too. */
  headChoices?: boolean;
  /** By row: dependency trees to take as they are, with -1 in the sentences that are to get one. */
  tree?: {
    heads: Int32Array;
    relations: Int32Array;
  };
  /** By row: a head that the tree is to favour, or -1, and what is added to that arc's score. */
  votes?: { heads: Int32Array; weights: Float32Array };
  /** Asks for roles on the dependency tree. By row: 1 for a predicate, 0 for none, and -1 to predict. */
  predicates?: Int8Array;
  hpsg?: HpsgRequest;
  /** When it aborts, the work stops and the promise rejects. */
  signal?: AbortSignal;
}

export const RANKED = 4;

/** The `RANKED` likeliest labels of each row, best first, with -1 where no other label is likely at all. */
export interface Ranking {
  labels: Int32Array;
  probabilities: Float32Array;
}

/** The integers that `Analysis.leaves` holds for a leaf. Only the supertag parser sets `role` and `supertag`. */
export const LeafField = { firstWord: 0, words: 1, category: 2, sense: 3, role: 4, supertag: 5, count: 6 } as const;

/** The nth best tree of every sentence. A score is NaN where a sentence has fewer trees. */
export interface Trees {
  scores: Float32Array;
  /** Each phrase's rule and split, in preorder. */
  phrases: Int32Array;
  roles: Ranking;
}

/** A sentence whose rows start at r has its leaves, phrases and roles from slot 2r on. */
export interface Analysis {
  /** If the request keeps them. The core gives [row][width]. */
  vectors?: Float32Array | HeldVectors;
  rankings: Ranking[];
  heads: Int32Array;
  relations: Int32Array;
  headChoices?: Ranking;
  /** By row: the likeliest relations to the head. The root's word and a given tree have none. */
  relationChoices?: Ranking;
  /** Fours of sentence, predicate, word and label. A predicate comes first with word 0, then with each argument. */
  roleArcs: Int32Array;
  leafCounts: Int32Array;
  leaves: Int32Array;
  trees: Trees[];
  /** The work on each sentence, as core/meter.h counts it. Only the core gives it. */
  steps?: Float64Array;
}

export interface Analyser {
  analyse(request: AnalysisRequest, threads: number): Promise<Analysis>;
}
