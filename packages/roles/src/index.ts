export { ROLE_LABELLERS, ROLE_LAYER } from "./layer.js";
export { framesOf } from "./leaf-frames.js";
export { completeFrames } from "./passes/index.js";
