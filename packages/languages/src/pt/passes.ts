/** All that is done to the network's answers for Portuguese, in order. */
import type { PassList } from "../passes.js";

export const PASSES: PassList = [
  "symbol-tags",
  "verb-lemmas",
  "auxiliary-tags",
  "valid-tree",
  "fixed-phrase-tags",
  "crossing-punctuation",
  "moved-adjuncts",
  "distinct-roles",
  "antecedents",
  "governed-arguments",
  "understood-subjects",
  "null-subjects",
  "clitic-roles",
  "negation-and-modality",
];
