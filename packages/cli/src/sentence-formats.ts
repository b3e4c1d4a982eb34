/** The output formats in which each sentence stands alone. The threads that parse import this. */
import { functionHeaded } from "@hondo/dependency";
import { facts } from "@hondo/facts";
import type { FactFormat, Origin } from "@hondo/facts/formats";
import { signOf, toAvm } from "@hondo/hpsg";
import { DataError } from "@hondo/io";
import { outputOf, type Formatter, type Output } from "@hondo/pipeline/host";
import { drawText } from "@hondo/render";
import type { Sentence } from "@hondo/sentence";
import { tesniereOfUniversal } from "@hondo/tesniere";
import {
  conlluFormatter,
  formatBrackets,
  formatConll09,
  formatConllx,
  formatDeep,
  formatJsonLine,
  RecordCopies,
} from "@hondo/treebank";

/** A sentence that was not parsed here gets its sign from its tree. */
const drawSign = (sentence: Sentence): string =>
  drawText({ ...sentence, sign: sentence.sign ?? toAvm(signOf(sentence).sign) });

const hasOnlyDeep = ({ deep, roles, words }: Sentence): boolean =>
  deep !== undefined && !roles && words[0].head === undefined;

function formatTesniere(sentence: Sentence): string {
  const { text, words, tesniere } = sentence;
  if (!tesniere && words[0].head === undefined)
    throw new DataError(`"${text.slice(0, 40)}" has no tree to make blocks of.`);
  return formatJsonLine({ ...sentence, tesniere: tesniere ?? tesniereOfUniversal(words) });
}

const factFormatter =
  (format: FactFormat) =>
  async (origin: Origin): Promise<Formatter> => {
    const { formatFacts } = await import("@hondo/facts/formats");
    const copies = new RecordCopies();
    return (sentence) => formatFacts(facts(sentence), sentence, format, origin, copies).join("");
  };

const withRecords = (format: Formatter) => (): Formatter => {
  const copies = new RecordCopies();
  return (sentence) => format(copies.of(sentence));
};

export const SENTENCE_FORMATS = {
  conllu: conlluFormatter,
  conll09: () => (sentence) => (hasOnlyDeep(sentence) ? formatDeep(sentence) : formatConll09(sentence)),
  conllx: () => formatConllx,
  json: withRecords(formatJsonLine),
  brackets: () => formatBrackets,
  surface: () => (sentence) => formatConll09({ ...sentence, words: functionHeaded(sentence.words), roles: [] }),
  deep: () => formatDeep,
  tesniere: withRecords(formatTesniere),
  facts: factFormatter("facts"),
  "facts-csv": factFormatter("facts-csv"),
  tree: () => drawText,
  avm: () => drawSign,
} satisfies Record<string, (origin: Origin) => Formatter | Promise<Formatter>>;
export type SentenceFormat = keyof typeof SENTENCE_FORMATS;

interface Options {
  format: SentenceFormat;
  origin?: Origin;
}

export function sentenceFormatter({ format, origin = {} }: Options): Formatter | Promise<Formatter> {
  return SENTENCE_FORMATS[format](origin);
}

export const sentenceOutput = (format: SentenceFormat, origin: Origin): Output =>
  outputOf(import.meta.url, sentenceFormatter, { format, origin });
