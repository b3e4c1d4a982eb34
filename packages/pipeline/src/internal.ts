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
  openerOf,
  openModel,
  SHIPPED,
  threadsOf,
  type Open,
  type ReadModel,
} from "./load.js";
export { LOAD_OPTION_NAMES } from "./option-checks.js";
export { readWholeModel } from "./pretrained.js";
export { AUTO, createAutoParser } from "./running/auto.js";
export { Annotator } from "./running/annotator.js";
export { inOrder, unlessAborted, type Started } from "./running/in-order.js";
export { createParser } from "./running/parser.js";
export { errorOf, faultOf, type Fault } from "./threads/link.js";
export { mayMove, moved, movedOptions, WORTH_THREADS } from "./threads/moving.js";
export { isPortioned, portionsOf, segment, type Portion, type Segmented } from "./threads/portions.js";
export { answerCalls, Thread, workAlone } from "./threads/thread.js";
export { PASSING } from "./running/documents.js";
