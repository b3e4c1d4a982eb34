export { leafOfWords, semanticArcs, type SemanticArc } from "./arguments.js";
export type { Avm, AvmMatrix } from "./avm.js";
export {
  blocksOf,
  ownWords,
  type Block,
  type Category,
  type JunctionBlock,
  type StandardBlock,
  type WordJunction,
} from "./blocks.js";
export { arcsOf, columnsOfTrees, NO_ROW, type Arcs } from "./columns/arcs.js";
export { ATTACHMENTS, LeafColumns, NO_LEAF } from "./columns/leaf-columns.js";
export { PackedTree } from "./columns/packed-tree.js";
export { PackedLayer, ParsedSentence, type SentenceFields } from "./columns/parsed-sentence.js";
export { wordsWhere, wordsWithFeatures, wordsWithRelation, type WordSelector } from "./columns/selectors.js";
export { TokenColumns, wordsInToken, type TokenisedSentence } from "./columns/token-columns.js";
export { ABSENT, featuresCache, IdTable, perVocabulary, StringCache, Vocabulary } from "./columns/vocabulary.js";
export { NO_HEAD, WordColumns, type WordView } from "./columns/word-columns.js";
export { idsBetween, WordTree } from "./columns/word-tree.js";
export {
  entitiesOfLabels,
  entityOf,
  isEntityLabel,
  labelsOfEntities,
  OUTSIDE_ENTITY,
  possessiveLength,
  VALUE_TYPES,
  withEmptyEntities,
  type LabelledSpan,
  type LabelledText,
} from "./entities.js";
export { knownLanguageOf, namedLanguage, noteLanguage } from "./known-language.js";
export type { Claim, Fact, FactArgument, Referent, Triple, TripleEnd } from "./fact.js";
export {
  annotatedArguments,
  frameOf,
  isCoreRole,
  isEdgePunctuation,
  isReference,
  labelsOn,
  roleLabel,
  splitRoleLabel,
  type HeadRole,
} from "./head-roles.js";
export {
  headIsLeft,
  isLeaf,
  isRule,
  MAX_DEPTH,
  outline,
  predicatesOf,
  RULES,
  type Attachment,
  type Constituent,
  type HpsgLeaf,
  type HpsgNode,
  type HpsgPhrase,
  type Outline,
  type Rule,
} from "./hpsg.js";
export { clauseOfVerb, documentsOf, documentStarts, isNewDocument, speakerOf, verbOfClause } from "./mentions.js";
export { nounPhrases, type NounPhrase } from "./noun-phrases.js";
export { withoutMarkup } from "./plain.js";
export { propBankLabel, roleOfPropBank } from "./propbank-labels.js";
export {
  COLOUR_CODE,
  FALLBACK_MARK,
  formatFeatures,
  headWord,
  parseFeatures,
  plainSpelling,
  sentenceOf,
  toNfc,
  withoutMarks,
  treeFault,
  type Antecedent,
  type Argument,
  type DeepNode,
  type Disagreement,
  type Entity,
  type EntityValue,
  type Features,
  type Frame,
  type LooseToken,
  type Mention,
  type Money,
  type RuleStep,
  type ScoredTree,
  type Sentence,
  type Token,
  type Word,
} from "./sentence.js";
export { spanFinder, spanFinderInColumns, spanOf, type Span, type SpanFinder } from "./spans.js";
export { ancestorsOf, childrenOf, subtreeOf } from "./tree.js";
export {
  areUniversalRelations,
  baseRelation,
  finiteVerbOf,
  hasUniversalTag,
  interned,
  isSubject,
  lemmaOf,
  sortedFeatures,
  withFeatures,
  withImpliedFeatures,
} from "./words.js";
