export { FEATURE_SETS } from "./transition/features.js";
export { GREEDY_SYSTEMS, trainTransitionParser, type TransitionOptions } from "./transition/train.js";
