/** The `entities` layer: the names of people, organisations and places, and whatever else the model has learnt. */
import type { LayerDefinition } from "@hondo/inference";
import { entityOf, labelsOfEntities, OUTSIDE_ENTITY } from "@hondo/sentence";
import { SpanDecoder } from "./spans.js";

export const ENTITY_LAYER: LayerDefinition<"entities"> = {
  name: "entities",
  heads: [
    {
      name: "entity",
      kind: "token",
      hidden: 96,
      weight: 1.5,
      standsAlone: true,
      classes: { first: [OUTSIDE_ENTITY], least: 1 },
      answers: (sentence) => sentence.entities && { labels: labelsOfEntities(sentence) },
    },
  ],
  isOffered: ({ description }) => "entity" in description.labels,
  needs: ({ description }) => ("relation" in description.labels ? ["dep"] : []),
  start({ data }) {
    const decoder = new SpanDecoder(data.description.labels.entity ?? []);
    return {
      request: () => ({ rankings: ["entity"] }),
      read({ sentences, rows }, { ranked }) {
        sentences.forEach((sentence, i) => {
          sentence.entities = decoder
            .decode(sentence.words, ranked.entity, rows.of(i, 1))
            .map(({ type, words }) => entityOf(sentence, type, words));
        });
      },
    };
  },
};
