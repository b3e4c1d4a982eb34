/** The `entities` layer: the model's names, the dates, sums and percentages that rules read, and the user's terms. */
import { buildOnce, type LayerDefinition } from "@hondo/inference";
import { languageOf } from "@hondo/languages";
import {
  ABSENT,
  entityOf,
  labelsOfEntities,
  OUTSIDE_ENTITY,
  possessiveLength,
  type Entity,
  type ParsedSentence,
} from "@hondo/sentence";
import { TermList, type Term } from "@hondo/text";
import { AddedTypeFinder } from "./added-types.js";
import { NameTrimmer } from "./edges.js";
import { overlaid, reconcile } from "./reconcile.js";
import { SpanDecoder } from "./spans.js";
import { checkValueOptions, conventionsOf, type ValueOptions } from "./values/conventions.js";
import { ValueFinder } from "./values/finder.js";
import type { Span } from "./values/passage.js";

/** Does from the columns what `entityOf` does. */
function entityInRows({ rows, root, length, start }: ParsedSentence, type: string, words: number[]): Entity {
  const { strings } = rows.vocabulary;
  const rowOfToken = (id: number): number => (rows.tokenText[root + id] === ABSENT ? rowOfToken(id - 1) : root + id);
  const last = words[words.length - 1];
  const token = rowOfToken(last);
  const tokenGoesOn = last < length && rows.tokenText[root + last + 1] === ABSENT;
  const excess = tokenGoesOn
    ? possessiveLength(strings[rows.tokenText[token]], strings[rows.form[root + last + 1]])
    : 0;
  return {
    type,
    words,
    start: start + rows.tokenStart[rowOfToken(words[0])],
    end: start + rows.tokenEnd[token] - excess,
  };
}

function placed(sentence: ParsedSentence, { type, words, value, score }: Span): Entity {
  const entity = (sentence.given ? entityOf : entityInRows)(sentence, type, words);
  if (value !== undefined) entity.value = value;
  if (score !== undefined) entity.score = score;
  return entity;
}

export const ENTITY_LAYER: LayerDefinition<"entities", ValueOptions & { lexicon?: readonly Term[] }> = {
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
  isAddedByUser: ({ description }, { lexicon }) => (description.addedTypes ?? lexicon) !== undefined,
  needs: ({ description }) => ("relation" in description.labels ? ["dep"] : []),
  check({ options }) {
    checkValueOptions(options);
  },
  start({ data, engine, options, isWanted }) {
    const { labels, layers, addedTypes = [] } = data.description;
    const language = languageOf(data.description.language);
    const decoder =
      labels.entity && layers?.includes("entities") !== false ? new SpanDecoder(labels.entity) : undefined;
    const trimmer = new NameTrimmer(language.words);
    const addedFinders = addedTypes.map((added) =>
      buildOnce(data, engine, added.name, () => new AddedTypeFinder(data, added, engine)),
    );
    const terms = TermList.of(options.lexicon);
    const valueWords = options.values === false ? undefined : language.values;
    let finder: ValueFinder | undefined;
    return {
      request: () => decoder && { rankings: ["entity"] },
      costOf: (words) => words * addedFinders.length,
      async decode(batch) {
        for (const added of addedFinders) await added.rank(batch);
      },
      async read(batch, { ranked }) {
        finder ??= valueWords && new ValueFinder(valueWords(), conventionsOf(options));
        for (const sentence of batch.sentences) {
          let spans: readonly Span[] = trimmer.trimmed(decoder?.decode(sentence, ranked.entity) ?? [], sentence);
          const values = finder?.find(sentence, spans) ?? [];
          if (values.length > 0) spans = reconcile(spans, values, sentence.words);
          for (const added of addedFinders) spans = added.addTo(spans, batch, sentence);
          if (terms)
            spans = overlaid(
              spans,
              terms.termsIn(sentence).map((term) => ({ ...term, score: 1 })),
            );
          sentence.fields.entities = spans.map((span) => placed(sentence, span));
          if (batch.pacer.isDue) await batch.pacer.pause();
        }
      },
      finish({ sentences }) {
        if (!isWanted) for (const { fields } of sentences) delete fields.entities;
      },
    };
  },
};
