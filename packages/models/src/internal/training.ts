/** Trains networks and linear models. It is no public API. */
export { quantise } from "../file/weights.js";
export { LabelledDecisions, learnLabeller } from "../linear/learn-labeller.js";
export { bitsFor, learnLinear, type LinearRecipe } from "../linear/learn.js";
export { putJson, putLinear } from "../linear/write.js";
export { labelledRows, type Example } from "../training/batches.js";
export { fingerprint } from "../training/checkpoint.js";
export { readLesson, writeLesson, type Doubt, type Taught, type Teacher } from "../training/lessons.js";
export { Optimiser } from "../training/optimiser.js";
export { resized } from "../training/resize.js";
export { withNewSegmenter } from "../training/segmenter.js";
export { trainModel } from "../training/train.js";
export type { Variation } from "../training/variation.js";
export { VectorStore } from "../training/vector-store.js";
