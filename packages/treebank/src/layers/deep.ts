/** The deep-syntactic tree, as it is stored. */
import { treeFault } from "@hondo/sentence";
import * as v from "valibot";
import { cell, count, features, ids, isWordOf, type StoredLayer } from "./stored-layer.js";

export const STORED_DEEP: StoredLayer = {
  field: "deep",
  shape: v.array(
    v.looseObject({
      id: count,
      lemma: cell,
      head: count,
      rel: cell,
      word: v.optional(count),
      words: ids,
      grammemes: features,
    }),
  ),
  referenceFault(sentence) {
    const { deep = [] } = sentence;
    const astray = deep.find(
      ({ id, word = 1, words }, i) => id !== i + 1 || ![word, ...words].every((one) => isWordOf(sentence, one)),
    );
    if (astray) return `deep node ${astray.id} must be in its place, and refer only to words that exist`;
    const fault = treeFault(deep);
    return fault && `in the deep tree, ${fault.reason.replaceAll("word", "node")}`;
  },
};
