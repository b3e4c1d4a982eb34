export { compilePattern, search, type Match, type MatchedNode, type Pattern, type SearchOptions } from "./search.js";
export type { Annotation } from "./attributes.js";
export { PatternError } from "./scanner.js";
