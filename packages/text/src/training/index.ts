export { segmenterCurriculum, segmenterFor, withListedWords } from "./segmenter.js";
export { tokenSplits } from "./token-splits.js";
