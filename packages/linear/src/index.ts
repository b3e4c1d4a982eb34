export { hashTemplates, hashAll, hashedTreeOf, type TreeNode } from "./hashed-tree.js";
export { DecisionList, Labeller } from "./labeller.js";
export { getJson, getLinear } from "./read.js";
export { templateTable } from "./templates.js";
export { hashOfFeatures, hashOfKey } from "./word-hashes.js";
