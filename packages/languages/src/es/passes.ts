/** All that is done to the network's answers for Spanish, in order. */
import type { PassList } from "../passes.js";
import { markCoordinatedOrders, markEncliticOrders, markEncliticStatements } from "./orders.js";

export const PASSES: PassList = [
  "symbol-tags",
  "unlisted-verbs",
  "verb-lemmas",
  "verb-features",
  { name: "enclitic-statements", onTags: markEncliticStatements },
  { name: "enclitic-orders", onTags: markEncliticOrders },
  "copula-lemmas",
  "auxiliary-tags",
  "climbed-clitics",
  "raised-subjects",
  "valid-tree",
  "reflexive-passives",
  "fixed-phrase-tags",
  { name: "coordinated-orders", onTree: markCoordinatedOrders },
  "crossing-punctuation",
  "null-subject-places",
  "moved-adjuncts",
  "distinct-roles",
  "causatives",
  "null-subject-agreement",
  "clitic-doubling",
  "antecedents",
  "governed-arguments",
  "understood-subjects",
  "null-subjects",
  "clitic-roles",
  "shared-objects",
  "negation-and-modality",
];
