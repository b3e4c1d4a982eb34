/** The parser's methods that take text: one document, many, or a table of them. */
import {
  INPUT_FORMS,
  isTable,
  LanguageWatch,
  rowsOf,
  type InputForm,
  type TableForm,
  type TableRow,
} from "@hondo/text/internal";
import { DataError, type Sentence, type Source } from "@hondo/treebank";
import { OptionError, requireChoice, type Warning } from "@hondo/treebank/internal";
import { checkParseOptions } from "../option-checks.js";
import type { AnnotateOptions, ParseOptions, StreamOptions } from "../options.js";
import { inOrder, type Started } from "./in-order.js";
import type { Document, Item, Many, Parser } from "./parser.js";

/** What the texts of one call share. With the same `caller` they are parsed in their order, and do not take turns. */
export interface Call {
  caller: AnnotateOptions & { isPassing: boolean };
  watch: LanguageWatch;
}

export type ProseOptions = Omit<StreamOptions, "input"> & { input?: Exclude<InputForm, TableForm> };
export type ProseParser = (source: Source, settings: ProseOptions, call: Call) => AsyncGenerator<Sentence>;

/** Among the options, it says that the sentences are only written out. */
export const PASSING = Symbol("passing");

const CHARACTERS_IN_WORD = 5;

/** In words. However short the texts are, only some hundreds are under way. */
const sizeOf = (text: unknown): number => 20 + (typeof text === "string" ? text.length / CHARACTERS_IN_WORD : 0);

function requireText(text: unknown, name = "the text to parse"): asserts text is string {
  if (typeof text !== "string") throw new TypeError(`${name} must be a string, not ${typeof text}.`);
}

export const inRow = (sentence: Sentence, { record, line, id }: TableRow): Sentence =>
  Object.assign(sentence, { record, line }, id !== undefined && { documentId: id });

/** `readAhead` is in words. */
export function textMethods(
  parseProse: ProseParser,
  language: string,
  readAhead: number,
): Pick<Parser, "parse" | "parseMany" | "parseStream"> {
  function callOf(settings: StreamOptions): Call {
    checkParseOptions(settings);
    return { caller: { signal: settings.signal, isPassing: PASSING in settings }, watch: new LanguageWatch(language) };
  }

  async function* parseTable(
    source: Source,
    form: TableForm,
    settings: StreamOptions,
    call: Call,
  ): AsyncGenerator<Sentence> {
    async function parseRow(row: TableRow): Promise<Sentence[]> {
      const { sentences, warnings = [] } = await documentOf(row.text, { signal: settings.signal }, call);
      for (const warning of warnings) settings.onWarning?.({ ...warning, line: row.line });
      return sentences.map((sentence) => inRow(sentence, row));
    }
    async function* start(): AsyncGenerator<Started<Sentence[]>> {
      for await (const row of rowsOf(source, form, settings)) {
        const rest = Object.values(row.record).reduce<number>((size, value) => size + sizeOf(value) / 100, 0);
        yield { result: parseRow(row), size: sizeOf(row.text) + rest };
      }
    }
    for await (const sentences of inOrder(start(), readAhead, settings.signal)) yield* sentences;
  }

  function sentencesOf(source: Source, { input, ...settings }: StreamOptions, call: Call): AsyncGenerator<Sentence> {
    return isTable(input)
      ? parseTable(source, input, settings, call)
      : parseProse(source, { ...settings, input }, call);
  }

  async function documentOf(text: string, settings: ParseOptions, call: Call): Promise<Document> {
    const sentences: Sentence[] = [];
    const warnings: Warning[] = [];
    for await (const sentence of sentencesOf(
      text,
      { ...settings, onWarning: (warning) => warnings.push(warning) },
      call,
    ))
      sentences.push(sentence);
    return warnings.length > 0 ? { sentences, warnings } : { sentences };
  }

  async function parseItem(item: Item, number: number, settings: ParseOptions, call: Call): Promise<Document> {
    const { id, text } = typeof item === "object" && (item as Item | null) ? item : { id: undefined, text: item };
    const name = id === undefined ? `item ${number}` : `item ${number} (id ${JSON.stringify(id)})`;
    requireText(text, `${name}: the text to parse`);
    try {
      const document = await documentOf(text, settings, call);
      return id === undefined ? document : { id, ...document };
    } catch (error) {
      throw error instanceof DataError ? new DataError(error.reason, { file: name, line: error.line }) : error;
    }
  }

  return {
    async parse(text, settings = {}) {
      const call = callOf(settings);
      requireText(text);
      return documentOf(text, settings, call);
    },

    parseMany(texts: Many<Item>, settings = {}) {
      if (typeof texts === "string") throw new TypeError("parseMany takes a list of texts. For one text, call parse.");
      const call = callOf(settings);
      async function* start(): AsyncGenerator<Started<Document>> {
        let count = 0;
        for await (const item of texts)
          yield {
            result: parseItem(item, ++count, settings, call),
            size: sizeOf((item as { text?: string } | null)?.text ?? item),
          };
      }
      return inOrder(start(), readAhead, settings.signal);
    },

    parseStream: (source, settings = {}) => sentencesOf(source, settings, callOf(settings)),
  };
}

/** For a form that is no table. */
export function checkProseOptions({ input, textField, idField }: ProseOptions): void {
  requireChoice("input", input, INPUT_FORMS);
  if ((textField ?? idField) !== undefined)
    throw new OptionError("the text's field and the id's need the input csv, tsv or jsonl.");
}
