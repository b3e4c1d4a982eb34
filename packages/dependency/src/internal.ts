/** What Hondo's other packages need of this one. It is no public API. */
export { FEATURE_SETS, type FeatureSet } from "./transition/features.js";
export {
  hasTransitionParser,
  TransitionParser,
  TRANSITION_PARSERS,
  type TransitionParserName,
} from "./transition/parser.js";
export { deprojectivise, projectivise } from "./transition/pseudo-projective.js";
export type { TaggedSentence } from "./transition/tagged-words.js";
export { GREEDY_SYSTEMS, trainTransitionParser, type TransitionOptions } from "./transition/train.js";
export { completeTree } from "./rules/fallback.js";
export { grammarOf, sourceOfGrammar, type GrammarSource } from "./rules/grammar.js";
export { GRAMMAR_LANGUAGES } from "./rules/sources.js";
export { DEP_PARSERS, DEPENDENCY_LAYER } from "./layer/index.js";
export { withOtherReadings } from "./layer/tree-parsers.js";
export { decodeValidly } from "./universal/decode.js";
