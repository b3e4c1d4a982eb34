/** What the server and the command need of this package. It is no public API. */
export { loadGrammar, type Grammar } from "@hondo/dependency";
export { HPSG_PARSERS } from "@hondo/hpsg/internal";
export { BACKENDS } from "@hondo/models/internal";
export { backendOf } from "./backend.js";
export { benchmark, type BenchOptions, type BenchReport } from "./bench/benchmark.js";
export { diagnose } from "./diagnose.js";
export { GIVEN } from "./assess.js";
export { inOrder, unlessAborted, type Started } from "./in-order.js";
export { locate, openModel, SHIPPED } from "./load.js";
export {
  DEEP_PARSERS,
  DEP_PARSERS,
  LAYERS,
  requireChoice,
  requireWhole,
  ROLE_LABELLERS,
  TEXT_INPUTS,
} from "./options.js";
