export { belongsToCopula, COMMA_COMPLEMENT, functionHeaded, functionHeadedArcs } from "./function-heads.js";
export { DEP_PARSERS, DEPENDENCY_LAYER, offeredDependencyParsers } from "./layer/index.js";
export { withOtherReadings } from "./layer/tree-parsers.js";
export { correctTree } from "./passes/index.js";
export {
  compileGrammar,
  grammarOf,
  loadGrammar,
  sourceOfGrammar,
  type Grammar,
  type GrammarOptions,
  type GrammarSource,
  type RuleArc,
  type RuleParse,
} from "./rules/grammar.js";
export { GRAMMAR_LANGUAGES } from "./rules/sources.js";
export { GrammarError } from "./rules/tokens.js";
export { hasTransitionParser, TransitionParser } from "./transition/parser.js";
export type { TaggedSentence } from "./transition/tagged-words.js";
