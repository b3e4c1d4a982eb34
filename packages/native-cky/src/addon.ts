/** The types of the addon. */
import type { Analyser, HpsgParserSpec } from "./analysis.js";
import type {
  BilexicalParser,
  BilexicalTable,
  Decoders,
  ExpansionModel,
  NamedCategories,
  SupertagParser,
} from "./decoder-types.js";
import type { Classifier, Decisions, LinearModel, LinearOptions } from "./linear.js";
import type { Linker, LinkSpec } from "./linking/types.js";
import type { NetworkSpec, StoredParameter } from "./network.js";
import type { RuleMatcher, RuleProgram } from "./rule-matcher.js";
import type { Trainer } from "./trainer.js";
import type { NetworkEncoder, Transformer, TransformerSpec } from "./transformer.js";
import type { TaggedSentences, TransitionParser, TransitionSpec } from "./transitions/search.js";
import type { LabelledTrees, TransitionSystem } from "./transitions/system.js";
import type { Solver } from "./unifier.js";

export interface Core extends Omit<Decoders, "bilexicalParser" | "supertagParser"> {
  /** Lists the kernel sets that this processor runs, fastest first. */
  supportedKernels(): string[];
  /** Makes this thread do the work of its calls itself, which blocks its event loop meanwhile. */
  runOnThisThread(enabled: boolean): void;
  /** Measures multiply-adds a second on one thread, for an int8 product of these sizes and for the bare instruction. */
  timeProduct(kernels: string, rows: number, inputs: number, outputs: number): { product: number; peak: number };
  Analyser: new (
    network: NetworkSpec,
    parameters: StoredParameter[],
    options: { kernels?: string; hpsgParser?: HpsgParserSpec },
  ) => Analyser;
  Trainer: new (
    network: NetworkSpec,
    options: { seed: number; kernels?: string; halfPrecision?: boolean; encoder?: NetworkEncoder },
  ) => Trainer;
  Linker: new (
    network: NetworkSpec,
    parameters: StoredParameter[],
    spec: LinkSpec,
    options: { kernels?: string },
  ) => Linker;
  Transformer: new (spec: TransformerSpec, parameters: StoredParameter[], options: { kernels?: string }) => Transformer;
  /** `text` holds word ids, with -1 for a word outside the vocabulary. Resolves to [word][size]. */
  trainWordVectors(
    text: Int32Array,
    options: { words: number; size: number; epochs: number; seed: number },
  ): Promise<Float32Array>;
  BilexicalParser: new (table: BilexicalTable) => BilexicalParser;
  SupertagParser: new (model: ExpansionModel) => SupertagParser;
  /**
   * Applies a tree's rules to its words' compiled supertags. Gives, for each word and then each phrase, its three abstract
   * tags and the keys of their expansions (0 for a word); or undefined if a rule does not apply.
   */
  replaySupertags(supertags: Int32Array, phrases: Int32Array, named: NamedCategories): Int32Array | undefined;
  solve: Solver;
  RuleMatcher: new (program: RuleProgram) => RuleMatcher;
  Classifier: new (model: LinearModel & { kernels?: string }) => Classifier;
  /** Resolves to 2^bits weights, and one more for each class. */
  trainLinear(decisions: Decisions, labels: Int32Array, classes: number, options: LinearOptions): Promise<Float32Array>;
  TransitionParser: new (spec: TransitionSpec, model: LinearModel & { kernels?: string }) => TransitionParser;
  /** A parser with a beam is always an averaged perceptron. */
  trainTransitions(
    spec: TransitionSpec,
    sentences: TaggedSentences,
    trees: LabelledTrees,
    options: LinearOptions,
  ): Promise<Float32Array>;
  /** Returns the transitions that build one tree, which training learns from. */
  oracle(system: TransitionSystem, tree: LabelledTrees): Int32Array;
}
