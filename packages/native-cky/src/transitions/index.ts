export type { TaggedSentences, TransitionParser, TransitionSpec } from "./search.js";
export { Machine, WordField, type TransitionSystem } from "./system.js";
export { compileTemplates } from "./templates.js";
