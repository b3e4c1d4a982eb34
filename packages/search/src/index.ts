/** Finds Semgrex patterns in parsed sentences. */
export type { Annotation } from "./attributes.js";
export { PatternError } from "./scanner.js";
export { compilePattern, search, type Match, type MatchedNode, type Pattern, type SearchOptions } from "./search.js";
