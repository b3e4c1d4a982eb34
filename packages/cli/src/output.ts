/** The command's output. */
import { once } from "node:events";
import { facts, functionHeaded, tesniereOfUniversal } from "@hondo/deep";
import { signOf, toAvm } from "@hondo/hpsg";
import { drawHtml, drawSvg, drawText } from "@hondo/render";
import type { FactFormat } from "@hondo/render/internal/facts";
import {
  DataError,
  formatBrackets,
  formatConll09,
  formatConllx,
  formatDeep,
  formatJsonLine,
  type Sentence,
} from "@hondo/treebank";
import { conlluWriter } from "@hondo/treebank/internal";
import { writeOutFile } from "./out-file.js";
import { standardOutput } from "./standard-streams.js";

export type Sentences = AsyncIterable<Sentence> | Iterable<Sentence>;

type Pieces = AsyncIterable<string | Uint8Array>;

const FLUSH_AT = 1 << 16;
/** One picture has to hold them all, so they wait in memory. */
const MOST_IN_SVG = 1000;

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

async function* writeSvg(sentences: Sentences): AsyncGenerator<string> {
  const all: Sentence[] = [];
  for await (const sentence of sentences)
    if (all.push(sentence) > MOST_IN_SVG)
      throw new DataError(`one SVG holds at most ${MOST_IN_SVG} sentences. Write html, or split the input.`);
  yield drawSvg(all);
}

type Format = (sentence: Sentence) => string;

const factWriter = (format: FactFormat) => async (): Promise<Format> => {
  const { formatFacts } = await import("@hondo/render/internal/facts");
  return (sentence) => formatFacts(facts(sentence), sentence, format).join("");
};

/** The formats in which each sentence stands alone. Each is told how many came before its first. */
export const SENTENCE_WRITERS = {
  conllu: conlluWriter,
  conll09: () => (sentence) => (hasOnlyDeep(sentence) ? formatDeep(sentence) : formatConll09(sentence)),
  conllx: () => formatConllx,
  json: () => formatJsonLine,
  brackets: () => formatBrackets,
  surface: () => (sentence) => formatConll09({ ...sentence, words: functionHeaded(sentence.words), roles: [] }),
  deep: () => formatDeep,
  tesniere: () => formatTesniere,
  facts: factWriter("facts"),
  "facts-csv": factWriter("facts-csv"),
  tree: () => drawText,
  avm: () => drawSign,
} satisfies Record<string, (before: number) => Format | Promise<Format>>;
export type SentenceFormat = keyof typeof SENTENCE_WRITERS;

const PAGE_WRITERS = { svg: writeSvg, html: drawHtml };
export type OutputFormat = SentenceFormat | keyof typeof PAGE_WRITERS;
export const OUTPUT_FORMATS = Object.keys({ ...SENTENCE_WRITERS, ...PAGE_WRITERS });

export const isSentenceFormat = (format: OutputFormat): format is SentenceFormat => format in SENTENCE_WRITERS;

/** The pieces, after what their format starts with. */
export async function* headed(format: SentenceFormat, pieces: Pieces): Pieces {
  if (format === "facts-csv") yield (await import("@hondo/render/internal/facts")).FACT_HEADERS[format];
  yield* pieces;
}

async function* written(sentences: Sentences, output: SentenceFormat): Pieces {
  const format = await SENTENCE_WRITERS[output](0);
  for await (const sentence of sentences) yield format(sentence);
}

/** Standard output gets whole pieces, many at a time while they come fast, and at once when they pause. */
export async function printPieces(pieces: Pieces, out?: string): Promise<void> {
  if (out !== undefined) return writeOutFile(out, pieces);
  let pending = "";
  const flush = (): void => {
    if (pending !== "") standardOutput.write(pending);
    pending = "";
  };
  try {
    for await (const piece of pieces) {
      if (typeof piece === "string") {
        if (pending === "") setImmediate(flush);
        pending += piece;
      } else {
        flush();
        standardOutput.write(piece);
      }
      if (pending.length >= FLUSH_AT) flush();
      if (standardOutput.writableNeedDrain) await once(standardOutput, "drain");
    }
  } finally {
    flush();
  }
}

export function print(sentences: Sentences, format: OutputFormat, out?: string): Promise<void> {
  return printPieces(
    isSentenceFormat(format) ? headed(format, written(sentences, format)) : PAGE_WRITERS[format](sentences),
    out,
  );
}
