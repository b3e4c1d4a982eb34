/** The library, as it is in Node. */
export { facts, triples } from "@hondo/facts";
export { DataError, OptionError } from "@hondo/io";
export { assess, assessSpans, type Assessment, type Given } from "./assess.js";
export { load } from "./load.js";
export { train } from "./train.js";
export type { EpochReport, TrainOptions } from "./training/options.js";
export type * from "./types.js";
