export { baselineRoles, canBeArgument, type LeafSemantics } from "@hondo/hpsg/internal";
export { facts } from "./facts/facts.js";
export { framesOf } from "./roles/leaf-frames.js";
export { functionHeaded } from "./transducer/function-heads.js";
export { loadTransducer, trainTransducer, type Transducer } from "./transducer/standalone.js";
export type { TransducerOptions } from "./transducer/train.js";
export { tesniereOfPenn } from "./tesniere/from-penn.js";
export { tesniereOfUniversal } from "./tesniere/from-universal.js";
