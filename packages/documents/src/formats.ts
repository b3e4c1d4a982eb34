/** The output formats in which each sentence is written by itself. The threads that parse import this file. */
import { functionHeaded } from "@hondo/dependency";
import type { Origin } from "@hondo/facts/formats";
import { signOf, toAvm } from "@hondo/hpsg";
import { DataError } from "@hondo/io";
import { outputOf, type Output } from "@hondo/pipeline/host";
import type { Sentence } from "@hondo/sentence";
import { tesniereOfUniversal } from "@hondo/tesniere";
import {
  conlluFormatter,
  formatBrackets,
  formatConll09,
  formatConllx,
  formatDeep,
  formatJsonLine,
  jsonFormatter,
  RecordCopies,
  type ConlluInput,
  type Formatter,
} from "@hondo/treebank";

/** What the output says of the document that the sentences are in. */
export interface DocumentLabels extends Origin, ConlluInput {
  /** The other fields of the document's row. */
  record?: Sentence["record"];
  /** JSON then puts a comma before each sentence, and no line end after it. */
  isInArray?: boolean;
}

/** A sentence that was not parsed here gets its sign from its tree. */
const withSign = (sentence: Sentence): Sentence => ({
  ...sentence,
  sign: sentence.sign ?? toAvm(signOf(sentence).sign),
});

const hasOnlyDeep = ({ deep, roles, words }: Sentence): boolean =>
  deep !== undefined && !roles && words[0].head === undefined;

function formatTesniere(sentence: Sentence): string {
  const { text, words, tesniere } = sentence;
  if (!tesniere && words[0].head === undefined)
    throw new DataError(`"${text.slice(0, 40)}" has no tree to make blocks of.`);
  return formatJsonLine({ ...sentence, tesniere: tesniere ?? tesniereOfUniversal(words) });
}

const loadFacts = (): Promise<typeof import("@hondo/facts/formatters")> => import("@hondo/facts/formatters");

function withRecords(format: Formatter): Formatter {
  const copies = new RecordCopies();
  return (sentence) => format(copies.of(sentence));
}

export const SENTENCE_FORMATS = {
  conllu: conlluFormatter,
  conll09: () => (sentence) => (hasOnlyDeep(sentence) ? formatDeep(sentence) : formatConll09(sentence)),
  conllx: () => formatConllx,
  json: ({ isInArray }) => jsonFormatter(isInArray),
  brackets: () => formatBrackets,
  surface: () => (sentence) => formatConll09({ ...sentence, words: functionHeaded(sentence.words), roles: [] }),
  deep: () => formatDeep,
  tesniere: () => withRecords(formatTesniere),
  facts: async (labels) => (await loadFacts()).factFormatter("facts", labels),
  "facts-csv": async (labels) => (await loadFacts()).factFormatter("facts-csv", labels),
  triples: async (labels) => (await loadFacts()).tripleFormatter("triples", labels),
  "triples-csv": async (labels) => (await loadFacts()).tripleFormatter("triples-csv", labels),
  tree: async () => (await import("@hondo/render")).drawText,
  async avm() {
    const { drawText } = await import("@hondo/render");
    return (sentence) => drawText(withSign(sentence));
  },
} satisfies Record<string, (labels: DocumentLabels) => Formatter | Promise<Formatter>>;
export type SentenceFormat = keyof typeof SENTENCE_FORMATS;

type FormatOptions = DocumentLabels & { format: SentenceFormat };

export async function sentenceFormatter(options: FormatOptions): Promise<Formatter> {
  const { record } = options;
  const format: Formatter = await SENTENCE_FORMATS[options.format](options);
  if (!record) return format;
  const withRecord: Formatter = (sentence, place) => format(Object.assign(sentence, { record }), place);
  withRecord.fromColumns = (sentence, out, context) => {
    sentence.fields.record = record;
    return format.fromColumns?.(sentence, out, context) ?? false;
  };
  return withRecord;
}

/** Has a pipeline write each sentence on the thread that parsed it. */
export const sentenceOutput = (options: FormatOptions): Output => outputOf(import.meta.url, sentenceFormatter, options);

export type Sentences = AsyncIterable<Sentence> | Iterable<Sentence>;

/** Writes on this thread. Sentences are numbered through all the documents. */
export async function* writeSentences(
  format: SentenceFormat,
  documents: Iterable<DocumentLabels & { sentences: Sentences }>,
): AsyncGenerator<string> {
  let count = 0;
  let number = 0;
  for (const document of documents) {
    const write = await sentenceFormatter({ number: ++number, ...document, format });
    for await (const sentence of document.sentences) {
      const text = write(sentence);
      count++;
      yield typeof text === "string" ? text : text.join(String(count));
    }
  }
}
