/** The `entities` layer: the names that the model has learnt, and the dates, sums and percentages that rules read. */
import type { LayerDefinition } from "@hondo/inference";
import { languageOf } from "@hondo/languages";
import { entityOf, labelsOfEntities, OUTSIDE_ENTITY } from "@hondo/sentence";
import { reconcile } from "./reconcile.js";
import { SpanDecoder } from "./spans.js";
import { checkValueOptions, conventionsOf, type ValueOptions } from "./values/conventions.js";
import { ValueFinder } from "./values/finder.js";

export const ENTITY_LAYER: LayerDefinition<"entities", ValueOptions> = {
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
  check({ options }) {
    checkValueOptions(options);
  },
  start({ data, options }) {
    const decoder = new SpanDecoder(data.description.labels.entity ?? []);
    const valueWords = options.values === false ? undefined : languageOf(data.description.language).values;
    let finder: ValueFinder | undefined;
    return {
      request: () => ({ rankings: ["entity"] }),
      async read({ sentences, rows, pacer }, { ranked }) {
        finder ??= valueWords && new ValueFinder(valueWords(), conventionsOf(options));
        for (const [i, sentence] of sentences.entries()) {
          const named = decoder.decode(sentence.words, ranked.entity, rows.of(i, 1));
          const spans = reconcile(named, finder?.find(sentence, named) ?? [], sentence.words);
          sentence.entities = spans.map(({ type, words, value }) => ({
            ...entityOf(sentence, type, words),
            ...(value !== undefined && { value }),
          }));
          if (pacer.isDue) await pacer.pause();
        }
      },
    };
  },
};
