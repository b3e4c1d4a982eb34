export { DataError, readLines, readText, type Line, type Place, type ReadOptions, type Source } from "@hondo/io";
export {
  evaluate,
  evaluateDeep,
  type Classification,
  type DeepScores,
  type Rates,
  type Report,
  type Score,
  type Scores,
} from "@hondo/metrics";
export {
  ancestorsOf,
  childrenOf,
  formatFeatures,
  headIsLeft,
  headWord,
  isLeaf,
  isRule,
  leafOfWords,
  MAX_DEPTH,
  nounPhrases,
  outline,
  parseFeatures,
  predicatesOf,
  RULES,
  semanticArcs,
  sentenceOf,
  spanOf,
  subtreeOf,
  type Argument,
  type Attachment,
  type Avm,
  type AvmMatrix,
  type Block,
  type Category,
  type Constituent,
  type DeepNode,
  type Disagreement,
  type Entity,
  type EntityValue,
  type Antecedent,
  type Mention,
  type Money,
  type Triple,
  type TripleEnd,
  type Fact,
  type FactArgument,
  type Features,
  type Frame,
  type HpsgLeaf,
  type HpsgNode,
  type HpsgPhrase,
  type JunctionBlock,
  type LabelledSpan,
  type LabelledText,
  type LooseToken,
  type NounPhrase,
  type Outline,
  type Rule,
  type RuleStep,
  type ScoredTree,
  type SemanticArc,
  type Sentence,
  type Span,
  type StandardBlock,
  type Token,
  type Word,
  type WordJunction,
} from "@hondo/sentence";
export { readAncora, type AncoraNode } from "./ancora.js";
export { formatBrackets, readBrackets } from "./brackets.js";
export { isWritableFromColumns, writeFields } from "./column-writers.js";
export { formatConll09, NO_SENSE, readConll09 } from "./conll09.js";
export { readConllu, type ConlluOptions } from "./conllu-reader.js";
export { conlluDocumentId, formatConllu, idFault } from "./conllu-writer.js";
export { formatConllx, readConllx } from "./conllx.js";
export { formatDeep, readDeepTreebank, readDeepTrees } from "./deep-conll.js";
export { universalTag } from "./eagles.js";
export { withoutMentionMarks } from "./layers/mention-marks.js";
export {
  conlluFormatter,
  conlluWriter,
  jsonFormatter,
  type ConlluInput,
  type DocumentPlace,
  type Formatter,
  type WritingContext,
} from "./formatters.js";
export { fieldFault, formatJsonLine, readJsonLines, SENTENCE_SCHEMA } from "./json-lines.js";
export { isLayerComment, NAMED_SHAPES } from "./layers/index.js";
export { isParsedJson, readParsedJson, withCommentedLayer } from "./parsed.js";
export { readPenn, type PennNode, type PennTree } from "./penn.js";
export { EXTENSIONS, formatByName, READERS, sharedTaskFormat, type InputFormat } from "./readers.js";
export { RecordCopies } from "./record-copies.js";
export { readSentenceRows, type Row } from "./rows.js";
export { escapeSpaces, unescapeSpaces } from "./spaces.js";
export { holdsSpans, readSpans } from "./spans.js";
export { readFreeling, readTreeTagger } from "./tagged-text.js";
