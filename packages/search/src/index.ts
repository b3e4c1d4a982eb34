export { compilePattern, search, type Match, type MatchedNode, type Pattern, type SearchOptions } from "./search.js";
export { PatternError } from "./scanner.js";
