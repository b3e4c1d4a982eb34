/** What the server and the command need of this package. It is no public API. */
export { DEEP_PARSERS, ROLE_LABELLERS } from "@hondo/deep/internal";
export { loadGrammar, type Grammar } from "@hondo/dependency";
export { DEP_PARSERS } from "@hondo/dependency/internal";
export { HPSG_PARSERS } from "@hondo/hpsg/internal";
export {
  formByName,
  INPUT_FORMS,
  isLanguageWarning,
  isMarked,
  isTable,
  objectOf,
  rowOf,
  rowsOf,
  type Fields,
  type InputForm,
} from "@hondo/text/internal";
export { GIVEN } from "./assess.js";
export { backendOf } from "./backend.js";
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
export { LOAD_OPTION_NAMES } from "./option-checks.js";
export { readWholeModel } from "./pretrained.js";
export { unlessAborted } from "./running/aborts.js";
export { AUTO } from "./running/auto.js";
export type { Input } from "./running/cutting.js";
export { outputOf, type Formatter, type Output } from "./running/job.js";
export { createParser, parserOn, sentencesOf } from "./running/parser.js";
export type { Pipeline } from "./running/pipeline.js";
export type { Scheduler } from "./running/scheduler.js";
export { usableCores } from "./threads/cores.js";
