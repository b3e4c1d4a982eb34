export { foundIn, type FoundRun, type PlacedSentence } from "./found.js";
export { COREF_LAYER } from "./layer.js";
export { applyLinks, DocumentLinker, type Links } from "./linking.js";
export { linkerOf } from "./network.js";
