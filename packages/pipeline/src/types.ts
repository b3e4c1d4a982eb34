/** The public types that Node and browsers share. */
export type {
  Argument,
  Avm,
  Block,
  DeepNode,
  Disagreement,
  Entity,
  EntityValue,
  Fact,
  Frame,
  HpsgLeaf,
  HpsgNode,
  HpsgPhrase,
  Money,
  Rule,
  RuleStep,
  ScoredTree,
  Sentence,
  Token,
  Triple,
  TripleEnd,
  Word,
} from "@hondo/sentence";
export type { Layer, SentenceWith } from "./layers.js";
export type { AnnotateOptions, LoadOptions, ParseOptions, StreamOptions, Term, Warning } from "./options.js";
export type { Document, Parser } from "./running/parser.js";
