/** The interface for programs that host parsers: the server, corpus jobs and the command. */
export { GIVEN } from "./assess.js";
export { backendOf, startBackend } from "./backend.js";
export { diagnose } from "./diagnose.js";
export { LAYERS, layersFor, PARSERS, parsersOf } from "./layers.js";
export { loadPipeline, openModels, openPipeline, schedulerOf } from "./load.js";
export { installedModels, isAuto, locate, SHIPPED_MODELS } from "./model-names.js";
export { openGrammar, openLexicon, type ModelSet } from "./model-set.js";
export { LOAD_OPTION_NAMES } from "./option-schemas.js";
export { readWholeModel } from "./pretrained.js";
export { sharedListener, unlessAborted } from "./running/aborts.js";
export { AUTO } from "./running/auto.js";
export type { Input } from "./running/cutting.js";
export { outputOf, type Output } from "./running/job.js";
export { createParser, parserOn } from "./running/parser.js";
export type { Pipeline } from "./running/pipeline.js";
export type { Scheduler } from "./running/scheduler.js";
export { usableCores } from "./threads/cores.js";
