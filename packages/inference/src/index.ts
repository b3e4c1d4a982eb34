export {
  BACKENDS,
  DeviceMemoryError,
  nativeTrainer,
  type Backend,
  type BackendName,
  type DeviceUsage,
  type Learner,
  type TrainerFactory,
} from "./backend.js";
export { Batch } from "./layers/batch.js";
export { answersOfTree, answersOfWords, NO_LABEL, TAGGER_HEADS, type Answers, type HeadPlan } from "./layers/heads.js";
export { buildOnce, missingPartError, type LayerContext, type LayerDefinition, type Stage } from "./layers/layer.js";
export { givenOf, hasGivenTree, isTagged, keepsTags, wordCountOf, type SentenceTask } from "./layers/task.js";
export { Model, type NetworkAnswer, type NetworkRequest } from "./model.js";
export { runningNetwork, type ContextMaker } from "./network/analysers.js";
export { bestOfGroup } from "./network/rankings.js";
export type { OtherReading } from "./network/tagger.js";
export {
  FORM_SLOT,
  SPELLING_SLOTS,
  speltRows,
  UNKNOWN_FORM,
  VECTOR_SLOT,
  WordFeatures,
} from "./network/word-features.js";
