/** Tesnière's blocks, as they are stored. */
import { blocksOf, ownWords } from "@hondo/sentence";
import * as v from "valibot";
import { eitherBy, ids, listsEachWord, type StoredLayer } from "./stored-layer.js";

const BLOCK: v.GenericSchema = eitherBy(
  "full",
  () => STANDARD_BLOCK,
  () => JUNCTION_BLOCK,
);
const category = v.picklist(["noun", "adjective", "verb", "adverb"]);
const COMMON = {
  empty: ids,
  category,
  derived: category,
  dependents: v.array(BLOCK),
  fullTransferrers: v.optional(ids),
  wordJunctions: v.optional(v.array(v.looseObject({ conjuncts: v.array(ids), conjunctions: ids }))),
};
const STANDARD_BLOCK = v.looseObject({ ...COMMON, full: v.pipe(ids, v.nonEmpty()), conjuncts: v.optional(v.never()) });
const JUNCTION_BLOCK = v.looseObject({ ...COMMON, conjuncts: v.pipe(v.array(BLOCK), v.nonEmpty()), conjunctions: ids });

export const STORED_TESNIERE: StoredLayer = {
  field: "tesniere",
  shape: BLOCK,
  shapeName: "Block",
  referenceFault(sentence) {
    const held = sentence.tesniere ? blocksOf(sentence.tesniere).flatMap(({ block }) => ownWords(block)) : [];
    held.sort((a, b) => a - b);
    return listsEachWord(sentence, held) ? undefined : "the tesniere blocks must hold each word once";
  },
};
