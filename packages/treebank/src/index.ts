export { leafOfWords, semanticArcs, type SemanticArc } from "./arguments.js";
export type { Avm, AvmMatrix } from "./avm.js";
export type { Block, Category, JunctionBlock, StandardBlock, WordJunction } from "./blocks.js";
export { DataError, type Place } from "./errors.js";
export { readAncora, writeAncora, type AncoraNode } from "./formats/ancora.js";
export { formatBrackets, readBrackets } from "./formats/brackets.js";
export { formatConll09, readConll09 } from "./formats/conll09.js";
export { readConllu } from "./formats/conllu-reader.js";
export { formatConllu } from "./formats/conllu-writer.js";
export { formatConllx, readConllx } from "./formats/conllx.js";
export { formatDeep, readDeepTreebank, readDeepTrees } from "./formats/deep-conll.js";
export { formatJsonLine, readJsonLines } from "./formats/json-lines.js";
export { readPenn, type PennNode, type PennTree } from "./formats/penn.js";
export { readFreeling, readTreeTagger } from "./formats/tagged-text.js";
export { headIsLeft, isLeaf, isRule, MAX_DEPTH, outline, predicatesOf, RULES } from "./hpsg.js";
export type { Attachment, Constituent, HpsgLeaf, HpsgNode, HpsgPhrase, Outline, Rule } from "./hpsg.js";
export { readLines, readText, type Line, type ReadOptions, type Source } from "./input/text.js";
export type { Rates } from "./metrics/conll2009.js";
export { evaluateDeep, type DeepScores } from "./metrics/deep.js";
export { evaluate, type Report, type Scores } from "./metrics/evaluate.js";
export type { Classification, Score } from "./metrics/score.js";
export { formatFeatures, headWord, parseFeatures, sentenceOf } from "./sentence.js";
export type {
  Argument,
  DeepNode,
  Disagreement,
  Entity,
  Features,
  Frame,
  LooseToken,
  RuleStep,
  ScoredTree,
  Sentence,
  Token,
  Word,
} from "./sentence.js";
export type { Fact, FactArgument } from "./fact.js";
export { nounPhrases, type NounPhrase } from "./noun-phrases.js";
export { spanOf, type Span } from "./spans.js";
export { ancestorsOf, childrenOf, subtreeOf } from "./tree.js";
