export { GIVEN } from "./assess.js";
export { backendOf, startBackend } from "./backend.js";
export { diagnose } from "./diagnose.js";
export { LAYERS, layersFor } from "./layers.js";
export {
  checkedOptions,
  installedModels,
  isAuto,
  locate,
  openModels,
  openPipeline,
  schedulerOf,
  SHIPPED,
} from "./load.js";
export type { ModelSet } from "./model-set.js";
export { LOAD_OPTION_NAMES } from "./option-schemas.js";
export { readWholeModel } from "./pretrained.js";
export { unlessAborted } from "./running/aborts.js";
export { AUTO } from "./running/auto.js";
export type { Input } from "./running/cutting.js";
export { outputOf, type Formatter, type Output } from "./running/job.js";
export { createParser, parserOn, sentencesOf } from "./running/parser.js";
export { Pipeline } from "./running/pipeline.js";
export { Scheduler } from "./running/scheduler.js";
export { usableCores } from "./threads/cores.js";
