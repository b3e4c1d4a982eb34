/** All that is done to the network's answers for Chinese, in order. */
import type { PassList } from "../passes.js";

export const PASSES: PassList = [
  "symbol-tags",
  "valid-tree",
  "crossing-punctuation",
  "moved-adjuncts",
  "distinct-roles",
  "governed-arguments",
  "understood-subjects",
  "negation-and-modality",
];
