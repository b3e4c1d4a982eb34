export { DataError } from "@hondo/treebank";
export type {
  Argument,
  Avm,
  Block,
  DeepNode,
  Disagreement,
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
export { OptionError } from "./options.js";
export type { AnnotateOptions, Layer, LoadOptions, ParseOptions, StreamOptions, Warning } from "./options.js";
export type { Document, Parser } from "./parser.js";
export { train, type EpochReport, type TrainOptions } from "./train.js";
