export type { Core } from "./addon.js";
export {
  Boundary,
  CATEGORY_LIMIT,
  LeafField,
  RANKED,
  type Analyser,
  type Analysis,
  type AnalysisRequest,
  type HpsgParserSpec,
  type HpsgRequest,
  type Ranking,
  type Trees,
} from "./analysis.js";
export { CONTEXT_STEP, LEAF_KINDS, NORM_EPSILON, parameterShapes, requireSlots } from "./architecture.js";
export { core, loadFault, tryLoadCore } from "./binaries.js";
export { chosenKernels, engine, runOnThisThread } from "./choose-engine.js";
export { compiledEngine } from "./compiled-engine.js";
export {
  Trait,
  type BilexicalParser,
  type BilexicalTable,
  type ChartOptions,
  type ChartScores,
  type Decoders,
  type DependencyTrees,
  type Derivation,
  type ExpansionModel,
  type LikelyHeads,
  type NamedCategories,
  type SpanClasses,
  type SupertagChoices,
  type SupertagParser,
  type TaggedDerivation,
} from "./decoder-types.js";
export { HpsgGrammar, leafExpression, type Expression } from "./decoders/grammar.js";
export { PriorField, PriorHead, PriorKind } from "./decoders/tree-prior.js";
export type { Engine, Offload } from "./engine.js";
export { JAVASCRIPT_ENGINE } from "./javascript-engine.js";
export type { Classifier, Decisions, LinearModel, LinearOptions } from "./linear.js";
export { featureSizes } from "./linking/pair-features.js";
export { ComparisonKind, type Antecedents, type Linker, type LinkSpec, type MentionInput } from "./linking/types.js";
export type { AdapterSpec, HeadSpec, NetworkSpec, ParameterShape, StoredParameter, TableSpec } from "./network.js";
export type { Shard, StepOptions, Targets, Trainer, TrainerState } from "./trainer.js";
export type { Clash, FeatureGraph, Solution, Solver } from "./unifier.js";
