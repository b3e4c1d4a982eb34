export { ROLE_LABELLERS, ROLE_LAYER } from "./layer.js";
export { framesOf } from "./leaf-frames.js";
export { Clauses } from "./whole/clauses.js";
export { completeFrames } from "./whole/index.js";
