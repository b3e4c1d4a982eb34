/** What `@hondo/pipeline` is in a browser. */
export { facts } from "@hondo/deep";
export { DataError } from "@hondo/treebank";
export { OptionError } from "@hondo/treebank/internal";
export type * from "../types.js";
export { load, type BrowserOptions, type BrowserParser } from "./load.js";
