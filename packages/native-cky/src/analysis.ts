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
  /** These three have an entry for each row. Only the bilexical parser needs the keys. */
  boundaries: Int8Array;
  wordTraits: Uint8Array;
  wordKeys?: Int32Array;
  /** The category of each class of the `category` head, and the traits of each category. */
  categories: Uint8Array;
  categoryTraits: Uint8Array;
  /** This makes the chart follow dependency trees, as tree_prior.h explains. Their sentences' boundaries must be given. */
  prior?: {
    /** Each sentence has a cost for disagreeing, or 0 if it has no tree. */
    penalties: Float32Array;
    /** Each leaf's slot has the integers of `PriorField`. */
    leaves: Int32Array;
    verbCategory: number;
  };
  /** The supertag parser can be given compiled supertags. Each leaf's slot has an index into them, or -1. */
  given?: { supertags: Int32Array; ids: Int32Array };
  roles?: boolean;
}

/** Words' vectors that stay where they were computed, such as on a GPU, until they are released. */
export interface HeldVectors {
  /** Resolves to [row][width], for some rows in rising order. If the context was kept too, it gives that instead. */
  read(rows: Int32Array): Promise<Float32Array>;
  release(): void;
}

/** Sentences as rows. For trees, the first row of each sentence is its root. */
export interface AnalysisRequest {
  lengths: Int32Array;
  features: Int32Array;
  /**
   * Each row has a pretrained encoder's vector, in steps of `CONTEXT_STEP`, if the network reads one. An analyser on a
   * device runs the encoder itself, and takes the ids of the pieces instead.
   */
  context?: Int8Array | PieceIds;
  /** These name the token heads over words whose labels are wanted. */
  rankings: string[];
  /** Each row may expect a label of the first ranking, or -1. If that is all but certain, the core skips the second ranking. */
  expected?: Int32Array;
  /** If this analyser kept the vectors of the same sentences, passing them here spares running the encoder again. */
  vectors?: Float32Array | HeldVectors;
  keepVectors?: boolean;
  /** An analyser that runs a pretrained encoder itself then also keeps each row's context, in standard deviations. */
  keepContext?: boolean;
  dependencies?: boolean;
  /** Asks for each word's likeliest heads too. */
  headChoices?: boolean;
  /** Given trees have an entry for each row, and are taken as they are. A sentence that is to be parsed has -1. */
  tree?: {
    heads: Int32Array;
    relations: Int32Array;
  };
  /** Each row may vote for a head, or -1 for none. The weight is added to that arc's score. */
  votes?: { heads: Int32Array; weights: Float32Array };
  /** Asks for roles on the dependency tree. A row has 1 if it is a predicate, 0 if not, and -1 to predict that. */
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
  /** The vectors are here if the request keeps them. The core gives them as [row][width]. */
  vectors?: Float32Array | HeldVectors;
  rankings: Ranking[];
  heads: Int32Array;
  relations: Int32Array;
  headChoices?: Ranking;
  /** Each row has the likeliest relations to its head, except for the root's word and in a given tree. */
  relationChoices?: Ranking;
  /** Each arc is a sentence, a predicate, a word and a label. A predicate comes first with word 0, then with each argument. */
  roleArcs: Int32Array;
  leafCounts: Int32Array;
  leaves: Int32Array;
  trees: Trees[];
  /** Only the core reports the work on each sentence, as core/meter.h counts it. */
  steps?: Float64Array;
}

export interface Analyser {
  analyse(request: AnalysisRequest, threads: number): Promise<Analysis>;
}
