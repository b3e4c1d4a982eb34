/** Runs linear models over hashed features. It is no public API. */
export { DecisionList, Labeller } from "../linear/labeller.js";
export { getJson, getLinear } from "../linear/read.js";
export { hashOfFeatures, hashOfKey } from "../linear/word-hashes.js";
