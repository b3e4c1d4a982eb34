/** What Hondo's other packages need of this one, besides the core. It is no public API. */
export { bucket, hash, mix } from "./hashing.js";
export * from "./linear.js";
export * from "./transitions/search.js";
export { Machine, Move, WordField, type LabelledTrees, type TransitionSystem } from "./transitions/system.js";
export { compileTemplates } from "./transitions/templates.js";
export * from "./rule-matcher.js";
export { LEAF_KINDS, parameterShapes } from "./architecture.js";
export { loadFault } from "./addon.js";
export { analyserOn } from "./analyser/analyser.js";
export { chosenKernels } from "./engine.js";
export * from "./scoring/embedding.js";
export { multiplyInt8 } from "./scoring/int8-product.js";
export { int8Scorer } from "./scoring/int8-scorer.js";
export { argmax } from "./scoring/rows.js";
export * from "./scoring/scorer.js";
export { Forest } from "./scoring/tree-paths.js";
export { Grammar, leafExpression, type Expression } from "./decoders/grammar.js";
