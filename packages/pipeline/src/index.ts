export { facts } from "@hondo/deep";
export { DataError } from "@hondo/treebank";
export { assess, type Assessment, type Given } from "./assess.js";
export { load } from "./load.js";
export { OptionError } from "@hondo/treebank/internal";
export { train } from "./train.js";
export type { EpochReport, TrainOptions } from "./training/options.js";
export type * from "./types.js";
