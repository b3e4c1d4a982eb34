export { segmenterCurriculum, segmenterFor } from "./segmenter.js";
export { tokenSplits } from "./token-splits.js";
