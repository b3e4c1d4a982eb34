/** All that is done to the network's answers for Portuguese, in order. */
import type { PassList } from "../passes.js";
import { lemmatiseMotion, lemmatiseSpokenEstar } from "./lemmas.js";

export const PASSES: PassList = [
  "symbol-tags",
  "verb-lemmas",
  "listed-lemmas",
  { name: "spoken-estar", onTags: lemmatiseSpokenEstar },
  "copula-lemmas",
  { name: "motion-lemmas", onTree: lemmatiseMotion },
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
