export type { Core } from "./addon.js";
export * from "./analysis.js";
export { core } from "./binaries.js";
export * from "./decoder-types.js";
export { engine, type Engine, type Offload } from "./engine.js";
export * from "./network.js";
export * from "./unifier.js";
