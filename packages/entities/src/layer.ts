/** The `entities` layer: the names that the model has learnt, and the dates, sums and percentages that rules read. */
import type { LayerDefinition } from "@hondo/inference";
import { languageOf } from "@hondo/languages";
import { ABSENT, entityOf, labelsOfEntities, OUTSIDE_ENTITY, type Entity, type ParsedSentence } from "@hondo/sentence";
import { reconcile } from "./reconcile.js";
import { SpanDecoder } from "./spans.js";
import { checkValueOptions, conventionsOf, type ValueOptions } from "./values/conventions.js";
import { ValueFinder } from "./values/finder.js";
import type { Span } from "./values/passage.js";

/** An entity has the offsets of the tokens that hold its words. */
function placed(sentence: ParsedSentence, { type, words, value }: Span): Entity {
  if (sentence.given) return { ...entityOf(sentence, type, words), ...(value !== undefined && { value }) };
  const { rows, root, start } = sentence;
  const rowOfToken = (id: number): number => (rows.tokenText[root + id] === ABSENT ? rowOfToken(id - 1) : root + id);
  const end = start + rows.tokenEnd[rowOfToken(words[words.length - 1])];
  const entity = { type, words, start: start + rows.tokenStart[rowOfToken(words[0])], end };
  return value === undefined ? entity : { ...entity, value };
}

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
      async read({ sentences, pacer }, { ranked }) {
        finder ??= valueWords && new ValueFinder(valueWords(), conventionsOf(options));
        for (const sentence of sentences) {
          const named = decoder.decode(sentence, ranked.entity);
          const values = finder?.find(sentence, named) ?? [];
          const spans = values.length > 0 ? reconcile(named, values, sentence.words) : named;
          sentence.fields.entities = spans.map((span) => placed(sentence, span));
          if (pacer.isDue) await pacer.pause();
        }
      },
    };
  },
};
