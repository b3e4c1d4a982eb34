/** What the trainer needs to give a model its tokeniser. It is no public API. */
export { segmenterCurriculum, segmenterFor } from "../training/segmenter.js";
export { tokenSplits } from "../training/token-splits.js";
