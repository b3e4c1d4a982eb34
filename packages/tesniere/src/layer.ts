/** The `tesniere` layer: blocks, made by rule from Universal Dependencies and from no other scheme. */
import type { LayerDefinition } from "@hondo/inference";
import { blocksOfSentence } from "./from-universal.js";

export const TESNIERE_LAYER: LayerDefinition<"tesniere"> = {
  name: "tesniere",
  heads: [],
  isOffered: ({ description }) => description.labels.relation?.includes("nsubj") ?? false,
  needs: () => ["dep"],
  start: () => ({
    read({ words, sentences }) {
      for (const sentence of sentences) sentence.fields.tesniere = blocksOfSentence(words, sentence.index);
    },
  }),
};
