export { facts } from "@hondo/deep";
export { DataError } from "@hondo/treebank";
export type {
  Argument,
  Avm,
  Block,
  DeepNode,
  Disagreement,
  Entity,
  Fact,
  Frame,
  HpsgLeaf,
  HpsgNode,
  HpsgPhrase,
  Rule,
  RuleStep,
  ScoredTree,
  Sentence,
  Token,
  Word,
} from "@hondo/treebank";
export { assess, type Assessment, type Given } from "./assess.js";
export { load } from "./load.js";
export { OptionError } from "@hondo/treebank/internal";
export type { Layer, SentenceWith } from "./layers.js";
export type { AnnotateOptions, LoadOptions, ParseOptions, StreamOptions, Warning } from "./options.js";
export type { Document, Parser } from "./running/parser.js";
export { train } from "./train.js";
export type { EpochReport, TrainOptions } from "./training/train.js";
