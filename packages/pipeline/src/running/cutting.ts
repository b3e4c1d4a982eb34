/** Cuts an input of any kind into portions. It does as little as it can, since one thread cuts for all the others. */
import { countLines, OptionError, readText, requireChoice, type ReadOptions, type Source } from "@hondo/io";
import { usualLanguageOf } from "@hondo/languages";
import {
  inGroups,
  INPUT_FORMS,
  isTable,
  ITEM_OVERHEAD,
  passagesIn,
  portionsOf,
  rowsOf,
  sampleOf,
  type ProseForm,
  type TableRow,
} from "@hondo/readers";
import type { Sentence } from "@hondo/sentence";
import { MAX_PASSAGE_LENGTH } from "@hondo/text";
import type { StreamOptions } from "../options.js";
import { chooseLanguage } from "./auto.js";
import type { KeepOptions, Portion, TextContext } from "./job.js";
import { modelFor, type ReadyModels } from "./ready-models.js";

export type Many<T> = Iterable<T> | AsyncIterable<T>;

export interface TextInput extends StreamOptions, TextContext {
  source: Source;
}

/** Sentences whose words are given: as a CoNLL-U file, which the threads then read, or as objects. */
export type GivenInput = ReadOptions & { keep: KeepOptions } & ({ conllu: Source } | { sentences: Many<Sentence> });

export type Input = TextInput | GivenInput;

/** A size is the number of characters of running text that would take as long to parse. */
const WORD_SIZE = 5;
const CONLLU_CHARACTERS_PER_UNIT = 10;

const BLANK_LINE = /\n[ \t]*\r?\n|\r[ \t]*\r(?!\n|$)/g;
/** No sentence is that long, so the reader is left to say what is wrong with the file. */
const MAX_WITHOUT_BLANK_LINE = 1 << 24;

const total = <T>(items: readonly T[], sizeOf: (item: T) => number): number =>
  items.reduce((sum, item) => sum + sizeOf(item), 0);

const sizeOfValue = (value: unknown): number =>
  (typeof value === "string" ? value : JSON.stringify(value ?? null)).length;

/** A row's other fields take no time to parse, but they count a little because they take memory. */
const sizeOfRow = ({ text, record }: TableRow): number =>
  ITEM_OVERHEAD + text.length + total(Object.values(record), sizeOfValue) / 100;

/** A caller's sentence may be malformed. */
const sizeOfSentence = (sentence: Partial<Sentence> | null): number =>
  ITEM_OVERHEAD + WORD_SIZE * (sentence?.words?.length ?? 0);

export function sizeOf(portion: Portion): number {
  switch (portion.kind) {
    case "document":
      return ITEM_OVERHEAD + portion.text.length;
    case "prose":
      return total(passagesIn(portion.prose), ({ text }) => ITEM_OVERHEAD + text.length);
    case "rows":
      return total(portion.rows, sizeOfRow);
    case "conllu":
      return ITEM_OVERHEAD + portion.passage.text.length / CONLLU_CHARACTERS_PER_UNIT;
    case "sentences":
      return total(portion.sentences, sizeOfSentence);
  }
}

/** Lists the raw texts in a portion. One whose words are given has none. */
export function textsIn(portion: Portion): readonly { text: string }[] {
  if (portion.kind === "prose") return passagesIn(portion.prose);
  return portion.kind === "document" ? [portion] : portion.kind === "rows" ? portion.rows : [];
}

function proseFormOf({ input = "text", textField, idField }: TextInput): ProseForm | undefined {
  requireChoice("input", input, INPUT_FORMS);
  if (isTable(input)) return undefined;
  if ((textField ?? idField) !== undefined)
    throw new OptionError("the text's field and the id's need the input csv, tsv or jsonl.");
  return input;
}

/** A short text is one portion, and goes to its thread unread. */
export function asOnePortion(input: TextInput): Portion | undefined {
  const form = proseFormOf(input);
  const { source: text, wholePage, usualLanguage } = input;
  return form && typeof text === "string" && text.length <= MAX_PASSAGE_LENGTH
    ? { kind: "document", form, text, wholePage, usualLanguage }
    : undefined;
}

export async function* cutProse(
  source: Source,
  form: ProseForm,
  models: ReadyModels,
  options: ReadOptions & TextContext,
): AsyncGenerator<Portion & { kind: "prose" }> {
  let language: string | undefined;
  if (models.auto) {
    const { sample, whole } = await sampleOf(source, { ...options, input: form });
    language = await chooseLanguage(models.auto.languages, sample, options);
    source = whole;
  }
  const { segmenter } = await modelFor(models, language);
  for await (const prose of portionsOf(source, form, segmenter, options)) yield { kind: "prose", prose, language };
}

/** Cuts rows into blocks that do not depend on how the table arrives. The rows before an error are still given. */
async function* blocksOf(rows: AsyncIterable<TableRow>): AsyncGenerator<TableRow[]> {
  const block: TableRow[] = [];
  let size = 0;
  try {
    for await (const row of rows) {
      block.push(row);
      size += sizeOfRow(row);
      if (size < MAX_PASSAGE_LENGTH) continue;
      size = 0;
      yield block.splice(0);
    }
  } catch (error) {
    if (block.length > 0) yield block;
    throw error;
  }
  if (block.length > 0) yield block;
}

/** With the model `auto`, rows come with the usual language around them, which the short ones then follow. */
async function* cutRows(all: AsyncIterable<TableRow>, { auto }: ReadyModels): AsyncGenerator<Portion> {
  if (!auto) {
    for await (const rows of inGroups(all, sizeOfRow, MAX_PASSAGE_LENGTH)) yield { kind: "rows", rows };
    return;
  }
  let before: string[] = [];
  for await (const rows of blocksOf(all)) {
    const texts = rows.map(({ text }) => text);
    // The last block may be too small to tell, so the rows before it fill it up.
    const usualLanguage = await usualLanguageOf([...before.slice(texts.length), ...texts], auto.languages);
    before = texts;
    yield { kind: "rows", rows, usualLanguage };
  }
}

/** Finds the end of the last blank line after `from`, or gives 0. It looks near the text's end first, to save time. */
function afterLastBlankLine(text: string, from: number): number {
  for (const start of [Math.max(from, text.length - MAX_PASSAGE_LENGTH), from]) {
    const blank = [...text.slice(start).matchAll(BLANK_LINE)].at(-1);
    if (blank) return start + blank.index + blank[0].length;
  }
  return 0;
}

/** Gives the whole sentences that each chunk completes. */
async function* cutConllu(chunks: AsyncIterable<string>, keep: KeepOptions): AsyncGenerator<Portion> {
  let pending = "";
  let line = 1;
  function take(length: number): Portion {
    const passage = { text: pending.slice(0, length), offset: 0, line };
    pending = pending.slice(length);
    line += countLines(passage.text);
    return { kind: "conllu", passage, keep };
  }
  for await (const chunk of chunks) {
    // A blank line may start in the chunk before.
    const from = Math.max(0, pending.length - 2);
    pending += chunk;
    const end = afterLastBlankLine(pending, from);
    if (end > 0) yield take(end);
    else if (pending.length > MAX_WITHOUT_BLANK_LINE) yield take(pending.length);
  }
  if (pending !== "") yield take(pending.length);
}

export async function* cut(input: Input, models: ReadyModels): AsyncGenerator<Portion> {
  if ("conllu" in input) {
    yield* cutConllu(readText(input.conllu, input), input.keep);
  } else if ("sentences" in input) {
    for await (const sentences of inGroups(input.sentences, sizeOfSentence, MAX_PASSAGE_LENGTH / 2))
      yield { kind: "sentences", sentences, keep: input.keep };
  } else if (isTable(input.input)) {
    yield* cutRows(rowsOf(input.source, input.input, input), models);
  } else {
    const whole = asOnePortion(input);
    yield* whole ? [whole] : cutProse(input.source, input.input ?? "text", models, input);
  }
}
