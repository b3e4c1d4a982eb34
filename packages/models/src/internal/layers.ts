/** What a layer is made of, and what it reads of a model. It is no public API. */
export type { PretrainedId, SenseLexicon } from "../file/description.js";
export type { Tensors } from "../file/tensor-file.js";
export { parametersOf, wordVectorsOf } from "../file/weights.js";
export { WordTable } from "../file/word-table.js";
export { Batch } from "../layers/batch.js";
export { NO_LABEL, ofTree, ofWords, TAGGER_HEADS, type Answers, type HeadPlan } from "../layers/heads.js";
export { lacking, shared, type LayerContext, type LayerDefinition, type Stage } from "../layers/layer.js";
export { dropImpliedFeatures, unshareFeatures, hasGivenTree, isTagged, keepsTags, type Task } from "../layers/task.js";
export { Model, type Findings, type NetworkRequest } from "../model.js";
export {
  contextsOf,
  statesOf,
  type Adapters,
  type Pretrained,
  type Spelt,
  type ReadRequest,
  type WordVisitor,
} from "../network/context.js";
export { bestOfGroup } from "../network/rankings.js";
export type { OtherReading } from "../network/tagger.js";
