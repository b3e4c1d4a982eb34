/** What `@hondo/pipeline` is in a browser. */
export { facts, triples } from "@hondo/facts";
export { DataError, OptionError } from "@hondo/io";
export { load, type BrowserOptions, type BrowserParser } from "./load.js";
export type * from "../types.js";
