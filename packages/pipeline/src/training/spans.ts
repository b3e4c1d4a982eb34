/** Teaches a finished model the types of entity that some texts have spans of. */
import { ENTITY_LAYER } from "@hondo/entities";
import { DataError } from "@hondo/io";
import type { ModelData, Recipe } from "@hondo/models";
import { entityOf, type Entity, type LabelledSpan, type LabelledText, type Sentence } from "@hondo/sentence";
import type { LessonSentence, VectorStore } from "@hondo/training";
import { assessSpans } from "../assess.js";
import { backendOf } from "../backend.js";
import { trainingPackage } from "../optional-packages.js";
import { createParser } from "../running/parser.js";
import { offeredLayers } from "../running/plan.js";
import type { TrainOptions } from "./options.js";

/** The network is trained already, so it needs small steps. These were chosen on development files. */
const TUNING = { rate: 0.003, dropout: 0.3, batchWords: 200, leastEpochs: 8, mostEpochs: 24, wordsShown: 400_000 };

type WarningListener = NonNullable<TrainOptions["onWarning"]>;

const emitWarning: WarningListener = ({ message, ...place }) => {
  process.emitWarning(new DataError(message, place).message, "HondoWarning");
};

/** Gives the ids of the words of the tokens that a span touches, less any `'s` after it. */
function wordsUnder(sentence: Sentence, { start, end }: LabelledSpan): number[] {
  const words = sentence.tokens
    .filter((token) => token.start < end && token.end > start)
    .flatMap((token) => token.words);
  const endOf = (ids: number[]): number => entityOf(sentence, "", ids).end;
  return words.length > 1 && endOf(words) > end && endOf(words.slice(0, -1)) === end ? words.slice(0, -1) : words;
}

/** Puts a text's spans on its sentences. The words of a span that cannot be used are not learnt from. */
function labelled(
  { text, spans, file, line }: LabelledText,
  parsed: readonly Sentence[],
  types: readonly string[],
  onWarning: WarningListener,
): LessonSentence[] {
  const parts = parsed.map((sentence) => ({ sentence, own: [] as Entity[], unsure: new Set<number>() }));
  for (const span of spans.toSorted((a, b) => b.end - b.start - (a.end - a.start))) {
    const report = (reason: string): void => {
      onWarning({
        file,
        line,
        message: `the ${span.type} span ${JSON.stringify(text.slice(span.start, span.end))} ${reason}, and is left out.`,
      });
    };
    const touched = parts.filter(({ sentence }) => sentence.start < span.end && sentence.end > span.start);
    const words = touched.length === 1 ? wordsUnder(touched[0].sentence, span) : [];
    const entity = words.length > 0 ? entityOf(touched[0].sentence, span.type, words) : undefined;
    const rival = entity && touched[0].own.find((other) => other.words.some((id) => words.includes(id)));
    if (rival) {
      if (rival.start !== span.start || rival.end !== span.end || rival.type !== span.type) report("overlaps another");
    } else if (entity?.start === span.start && entity.end === span.end) {
      touched[0].own.push(entity);
    } else {
      const nearest = entity ? ` (the nearest are ${JSON.stringify(text.slice(entity.start, entity.end))})` : "";
      report(touched.length > 1 ? "crosses the end of a sentence" : `fits no tokens${nearest}`);
      for (const { sentence, unsure } of touched) for (const id of wordsUnder(sentence, span)) unsure.add(id);
    }
  }
  return parts.map(({ sentence, own, unsure }) => {
    const taken = new Set(own.flatMap(({ words }) => words));
    // The model's own entities stay, so that a name of an old type is not learnt as being no name.
    const others = sentence.entities?.filter(
      ({ type, words }) => !types.includes(type) && !words.some((id) => taken.has(id)),
    );
    const doubts = { entity: [...unsure].filter((id) => !taken.has(id)).map((id): [number] => [id]) };
    return { ...sentence, entities: [...own, ...(others ?? [])], doubts };
  });
}

function tuningOf(options: TrainOptions, recipe: Recipe, sentences: readonly Sentence[]): Recipe {
  const words = sentences.reduce((total, sentence) => total + sentence.words.length, 0);
  const fitting = Math.min(TUNING.mostEpochs, Math.max(TUNING.leastEpochs, Math.round(TUNING.wordsShown / words)));
  // Beside a treebank, the options are those of the treebank's run.
  const given = options.sentences?.length ? {} : options;
  const {
    epochs = fitting,
    rate = TUNING.rate,
    dropout = TUNING.dropout,
    batchWords = TUNING.batchWords,
  } = given as Partial<Recipe>;
  return { ...recipe, epochs, average: Math.ceil(epochs / 2), rate, dropout, batchWords };
}

export async function learnSpans(
  model: ModelData,
  options: TrainOptions,
  recipe: Recipe,
  vectors?: VectorStore,
): Promise<ModelData> {
  const { spans: texts = [], devSpans = [], onWarning = emitWarning, onProgress, onEpoch } = options;
  const types = [...new Set(texts.flatMap(({ spans }) => spans.map(({ type }) => type)))];
  const engine = await backendOf(options.backend);
  const layers = offeredLayers(model).filter((layer) => layer === "entities");
  const parser = createParser(model, { engine, threads: recipe.threads, layers, values: false });
  const sentences: LessonSentence[] = [];
  let done = 0;
  for await (const document of parser.parseMany(texts.map(({ text }) => text)))
    sentences.push(...labelled(texts[done++], document.sentences, types, onWarning));
  if (!sentences.some(({ entities = [] }) => entities.some(({ type }) => types.includes(type))))
    throw new DataError("no span fits the tokens of its text.", { file: texts[0].file });

  const { addTypes } = await trainingPackage();
  return addTypes(model, {
    engine,
    vectors,
    recipe: tuningOf(options, recipe, sentences),
    sentences,
    types,
    head: ENTITY_LAYER.heads[0],
    onProgress: (share) => onProgress?.("entities", share),
    async onEpoch(epoch, loss, tuned) {
      const scores = [];
      for (const gold of devSpans)
        scores.push((await assessSpans(createParser(tuned, { engine, layers: ["entities"] }), gold)).scores);
      onEpoch?.({ epoch, loss, scores: [], conll2009: [], spanScores: scores });
    },
  });
}
