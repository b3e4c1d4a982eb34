/** The first half of a job: from its portion to sentences that have words, each with the model that is to parse it. */
import { DataError, type Warning } from "@hondo/io";
import { LanguageWatch } from "@hondo/languages";
import {
  segmentPortions,
  type ProseForm,
  type ProsePortion,
  type SegmentedPortion,
  type TableRow,
} from "@hondo/readers";
import type { Sentence } from "@hondo/sentence";
import { MAX_PASSAGE_LENGTH, type Passage } from "@hondo/text";
import { readConllu } from "@hondo/treebank";
import { chooseLanguage } from "./auto.js";
import { cutProse } from "./cutting.js";
import type { Job, KeepOptions, Portion, TextContext } from "./job.js";
import { runsOf } from "./language-runs.js";
import { modelFor, type ReadyModel, type ReadyModels } from "./ready-models.js";

export interface ReadSentence {
  sentence: Sentence;
  model: ReadyModel;
  /** The parsed sentence also gets these fields: its language, and its row or its subtitle's times. */
  labels?: Partial<Sentence>;
}

export interface Reading {
  sentences: ReadSentence[];
  warnings: Warning[];
  /** If the words were given, this says what else to keep of them. */
  keep?: KeepOptions;
  /** This error stopped the reading after those sentences. */
  error?: unknown;
}

/** Prose that waits to be segmented together with the other jobs'. */
interface Stretch {
  prose: ProsePortion;
  language?: string;
  row?: TableRow;
  /** These warnings come from choosing the language. */
  warnings: Warning[];
  segmented?: SegmentedPortion;
}

/** With the model `auto`, a stretch is divided where its paragraphs change language. */
async function byLanguage(stretch: Stretch, models: ReadyModels): Promise<Stretch[]> {
  const { prose, language, row, warnings } = stretch;
  if (!models.auto || language === undefined) return [stretch];
  const { segmenter } = await modelFor(models, language);
  const runs = await runsOf(prose, models.auto.languages, language, segmenter);
  return runs.map((run) => ({ ...run, row, warnings: warnings.splice(0) }));
}

async function stretchesOfText(
  { text, form, wholePage, usualLanguage }: { text: string; form: ProseForm } & TextContext,
  models: ReadyModels,
  row?: TableRow,
): Promise<Stretch[]> {
  const warnings: Warning[] = [];
  if (form === "text" && text.length <= MAX_PASSAGE_LENGTH && !models.auto)
    return [{ prose: { form, passages: [{ text, offset: 0, line: 1 }] }, row, warnings }];
  const stretches: Stretch[] = [];
  const options = { wholePage, usualLanguage, onWarning: (one: Warning) => warnings.push(one) };
  for await (const { prose, language } of cutProse(text, form, models, options))
    stretches.push(...(await byLanguage({ prose, language, row, warnings: warnings.splice(0) }, models)));
  return stretches;
}

async function stretchesOf(portion: Portion, models: ReadyModels): Promise<Stretch[]> {
  if (portion.kind === "prose")
    return byLanguage({ prose: portion.prose, language: portion.language, warnings: [] }, models);
  if (portion.kind === "document") return stretchesOfText(portion, models);
  if (portion.kind !== "rows") return [];
  const { rows, usualLanguage } = portion;
  const stretches: Stretch[] = [];
  for (const row of rows)
    stretches.push(...(await stretchesOfText({ text: row.text, form: "text", usualLanguage }, models, row)));
  return stretches;
}

/** The stretches of one language share a request to the network. */
async function segment(stretches: readonly Stretch[], models: ReadyModels): Promise<void> {
  for (const language of new Set(stretches.map((stretch) => stretch.language))) {
    const inLanguage = stretches.filter((stretch) => stretch.language === language);
    const { segmenter } = await modelFor(models, language);
    const portions = inLanguage.map(({ prose }) => prose);
    const found = await segmentPortions(portions, segmenter);
    inLanguage.forEach((stretch, i) => (stretch.segmented = found[i]));
  }
}

function labelsOf(language: string | undefined, row?: TableRow): Partial<Sentence> | undefined {
  const labels = language === undefined ? undefined : { language };
  if (!row) return labels;
  return { ...labels, record: row.record, line: row.line, ...(row.id !== undefined && { documentId: row.id }) };
}

function withCues(labels: ReadSentence["labels"], { startTime, endTime, speaker }: Sentence): ReadSentence["labels"] {
  return startTime === undefined ? labels : { ...labels, startTime, endTime, ...(speaker && { speaker }) };
}

async function readingOfProse({ earlierText }: Job, stretches: Stretch[], models: ReadyModels): Promise<Reading> {
  const reading: Reading = { sentences: [], warnings: [] };
  const isWatched = earlierText !== undefined && !models.auto;
  const watch = isWatched ? new LanguageWatch(models.first.stages.model.language, earlierText) : undefined;
  for (const { language, row, warnings, segmented = { sentences: [], warnings: [] } } of stretches) {
    const model = await modelFor(models, language);
    const labels = labelsOf(language, row);
    for (const sentence of segmented.sentences)
      reading.sentences.push({ sentence, model, labels: withCues(labels, sentence) });
    warnings.push(...segmented.warnings);
    const message = await watch?.warningFor(segmented.sentences);
    if (message !== undefined) warnings.push({ message, offset: 0, line: 1 });
    for (const warning of warnings) reading.warnings.push(row ? { ...warning, line: row.line } : warning);
    reading.error = segmented.error;
    if (reading.error !== undefined) break;
  }
  return reading;
}

async function* sentencesOfConllu({ text, line }: Passage): AsyncGenerator<Sentence> {
  try {
    yield* readConllu(text);
  } catch (error) {
    throw error instanceof DataError ? new DataError(error.reason, { line: line - 1 + (error.line ?? 1) }) : error;
  }
}

async function readingOfGiven(portion: Extract<Portion, { keep: KeepOptions }>, models: ReadyModels): Promise<Reading> {
  const reading: Reading = { sentences: [], warnings: [], keep: portion.keep };
  try {
    for await (const sentence of portion.kind === "conllu" ? sentencesOfConllu(portion.passage) : portion.sentences) {
      const { text } = (sentence as Partial<Sentence> | null) ?? {};
      const language =
        models.auto && (await chooseLanguage(models.auto.languages, typeof text === "string" ? text : ""));
      reading.sentences.push({ sentence, model: await modelFor(models, language), labels: labelsOf(language) });
    }
  } catch (error) {
    reading.error = error;
  }
  return reading;
}

async function readTogether(jobs: readonly Job[], models: ReadyModels): Promise<Reading[]> {
  const stretches: Stretch[][] = [];
  for (const { portion } of jobs) stretches.push(await stretchesOf(portion, models));
  await segment(stretches.flat(), models);
  const readings: Reading[] = [];
  for (const [i, job] of jobs.entries()) {
    const { portion } = job;
    readings.push(
      await ("keep" in portion ? readingOfGiven(portion, models) : readingOfProse(job, stretches[i], models)),
    );
  }
  return readings;
}

/** If the jobs fail together, each is read alone, so that only the one at fault fails. */
export async function readJobs(jobs: readonly Job[], models: ReadyModels): Promise<Reading[]> {
  try {
    return await readTogether(jobs, models);
  } catch (error) {
    if (jobs.length === 1) return [{ sentences: [], warnings: [], error }];
    return (await Promise.all(jobs.map((job) => readJobs([job], models)))).flat();
  }
}
