/** What Hondo's other packages need of this one. It is no public API. */
export { hasMaxentRoles, MaxentRoles } from "./maxent/labeller.js";
export { trainMaxentRoles } from "./maxent/train.js";
export { joined, treeOf, type TreeNode } from "./hashed-tree.js";
export { directLabel, keepingOne, relationOf, transduceByRule } from "./transducer/baseline.js";
export { deepTree } from "./transducer/post-processing.js";
export { reconstruct, type Link } from "./transducer/reconstruction.js";
export { ALWAYS_REMOVED, SCHEME_NAMES } from "./transducer/schemes.js";
export { transducerIn } from "./transducer/standalone.js";
export { learnTransducer } from "./transducer/train.js";
export { hasTransducer, LearntTransducer } from "./transducer/transducer.js";
export { Rules } from "./transducer/word-rules.js";
export { ROLE_LABELLERS, ROLE_LAYER } from "./roles/layer.js";
export { ENTITY_LAYER } from "./entities/layer.js";
export { TESNIERE_LAYER } from "./tesniere/layer.js";
export { DEEP_LAYER, DEEP_PARSERS } from "./transducer/layer.js";
export { completeFrames } from "./roles/whole/index.js";
export { ACTANTS, Guide } from "./transducer/guide.js";
