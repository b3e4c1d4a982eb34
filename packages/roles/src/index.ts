export { ROLE_LABELLERS, ROLE_LAYER } from "./layer.js";
export { framesOf } from "./leaf-frames.js";
export { Clauses } from "./passes/clauses.js";
export { completeFrames } from "./passes/index.js";
