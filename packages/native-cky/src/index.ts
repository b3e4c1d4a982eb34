/** Loads the addon, and gives it types. */
import { createRequire } from "node:module";
import type { Analyser, HpsgParserSpec } from "./analysis.js";
import type { BilexicalTable, ChartOptions, ChartScores, NamedCategories } from "./decoders.js";
import type { Classifier, Decisions, LinearModel, LinearOptions } from "./linear.js";
import type { NetworkSpec, ParameterShape, StoredParameter, Trainer } from "./network.js";
import type { RuleMatcher, RuleProgram } from "./rule-matcher.js";
import type { TaggedSentences, TransitionParser, TransitionSpec } from "./transitions/search.js";
import type { LabelledTrees, TransitionSystem } from "./transitions/system.js";
import type { Solver } from "./unifier.js";

export * from "./analysis.js";
export * from "./decoders.js";
export * from "./unifier.js";
export * from "./network.js";

export interface Core {
  /** The kernel sets that this processor runs, fastest first. */
  supportedKernels(): string[];
  parametersOf(network: NetworkSpec): ParameterShape[];
  Analyser: new (
    network: NetworkSpec,
    parameters: StoredParameter[],
    options: { kernels?: string; hpsgParser?: HpsgParserSpec },
  ) => Analyser;
  Trainer: new (network: NetworkSpec, options: { seed: number; kernels?: string; halfPrecision?: boolean }) => Trainer;
  /** `text` holds word ids, with -1 for a word outside the vocabulary. Resolves to [word][size]. */
  trainWordVectors(
    text: Int32Array,
    options: { words: number; size: number; epochs: number; seed: number },
  ): Promise<Float32Array>;
  /** Each node's governor in the best tree with one word under node 0. `scores` is [dependent][governor]. */
  spanningTree(scores: Float32Array): Int32Array;
  /** The best grammatical trees. `phrases` has each phrase's rule and split, in preorder. */
  parseChart(traits: Uint8Array, scores: ChartScores, options: ChartOptions): { phrases: Int32Array; score: number }[];
  /** The bottom-up parser's tree, unmended, and the score of `none` for each pair in the order that it was judged. */
  parseBilexical(
    table: BilexicalTable,
    words: Int32Array,
    categories: Int32Array,
  ): { phrases: Int32Array; scores: Float32Array };
  /**
   * Applies a tree's rules to its words' compiled supertags. Gives, for each word and then each phrase, its three abstract
   * tags and the keys of their expansions (0 for a word); or undefined if a rule does not apply.
   */
  replaySupertags(supertags: Int32Array, phrases: Int32Array, named: NamedCategories): Int32Array | undefined;
  solve: Solver;
  RuleMatcher: new (program: RuleProgram) => RuleMatcher;
  Classifier: new (model: LinearModel) => Classifier;
  /** Resolves to 2^bits weights, and one more for each class. */
  trainLinear(decisions: Decisions, labels: Int32Array, classes: number, options: LinearOptions): Promise<Float32Array>;
  TransitionParser: new (spec: TransitionSpec, model: LinearModel) => TransitionParser;
  /** A parser with a beam is always an averaged perceptron. */
  trainTransitions(spec: TransitionSpec, sentences: TaggedSentences, trees: LabelledTrees, options: LinearOptions): Promise<Float32Array>;
  /** The transitions that build one tree. */
  oracle(system: TransitionSystem, tree: LabelledTrees): Int32Array;
}

let loaded: Core | undefined;

/** The native core, loaded on first use. */
export function core(): Core {
  try {
    return (loaded ??= createRequire(import.meta.url)("../build/Release/hondo.node") as Core);
  } catch (cause) {
    throw new Error(
      "Hondo's native addon did not load. Build it with `npm run build`, which needs CMake and a C++17 compiler.",
      { cause },
    );
  }
}
