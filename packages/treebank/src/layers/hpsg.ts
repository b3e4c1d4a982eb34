/** The HPSG tree, as it is stored. */
import { outline, plainSpelling, RULES } from "@hondo/sentence";
import * as v from "valibot";
import { formatBrackets } from "../brackets.js";
import { cell, eitherBy, ids, listsEachWord, type StoredLayer } from "./stored-layer.js";

const NODE: v.GenericSchema = eitherBy(
  "rule",
  () => PHRASE,
  () => LEAF,
);
const LEAF = v.looseObject({ words: ids, supertag: cell });
const PHRASE = v.looseObject({ rule: v.picklist(RULES), children: v.strictTuple([NODE, NODE]) });

export const STORED_HPSG: StoredLayer = {
  field: "hpsg",
  shape: NODE,
  shapeName: "HpsgNode",
  referenceFault(sentence) {
    const inLeaves = sentence.hpsg ? outline(sentence.hpsg).leaves.flatMap((leaf) => leaf.words) : [];
    return listsEachWord(sentence, inLeaves) ? undefined : "the hpsg leaves must hold each word once, in order";
  },
  comment: (sentence) => plainSpelling(formatBrackets(sentence).trimEnd()),
};

export const STORED_AGREEMENT: StoredLayer = {
  field: "agreement",
  shape: v.array(
    v.looseObject({ rule: cell, head: ids, dependent: ids, path: v.array(v.string()), values: v.array(v.string()) }),
  ),
};
