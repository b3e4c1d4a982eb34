/** What Hondo's other packages need of this one, besides the core. It is no public API. */
export { bucket, hash, mix } from "./hashing.js";
export * from "./linear.js";
export * from "./transitions/search.js";
export { Machine, Move, WordField, type LabelledTrees, type TransitionSystem } from "./transitions/system.js";
export { compileTemplates } from "./transitions/templates.js";
export * from "./rule-matcher.js";
