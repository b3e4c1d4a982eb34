export {
  compileGrammar,
  loadGrammar,
  type Grammar,
  type GrammarOptions,
  type RuleArc,
  type RuleParse,
} from "./rules/grammar.js";
export { GrammarError } from "./rules/tokens.js";
