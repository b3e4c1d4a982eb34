export { framesOf, UNKNOWN_SENSE, type LeafSemantics } from "./frames.js";
