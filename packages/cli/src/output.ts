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

const FLUSH_AT = 1 << 16;
/** One picture has to hold them all, so they wait in memory. */
const MOST_IN_SVG = 1000;

/** A writer for a format in which each sentence stands alone. */
const each = (format: (sentence: Sentence) => string) =>
  async function* (sentences: Sentences): AsyncGenerator<string> {
    for await (const sentence of sentences) yield format(sentence);
  };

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

const factWriter = (format: FactFormat) =>
  async function* (sentences: Sentences): AsyncGenerator<string> {
    const { FACT_HEADERS, formatFacts } = await import("@hondo/render/internal/facts");
    yield FACT_HEADERS[format];
    for await (const sentence of sentences) yield formatFacts(facts(sentence), sentence, format).join("");
  };

export const WRITERS = {
  conllu: (sentences: Sentences) => each(conlluWriter())(sentences),
  conll09: each((sentence) => (hasOnlyDeep(sentence) ? formatDeep(sentence) : formatConll09(sentence))),
  conllx: each(formatConllx),
  json: each(formatJsonLine),
  brackets: each(formatBrackets),
  surface: each((sentence) => formatConll09({ ...sentence, words: functionHeaded(sentence.words), roles: [] })),
  deep: each(formatDeep),
  tesniere: each(formatTesniere),
  facts: factWriter("facts"),
  "facts-csv": factWriter("facts-csv"),
  tree: each(drawText),
  avm: each(drawSign),
  svg: writeSvg,
  html: drawHtml,
};
export type OutputFormat = keyof typeof WRITERS;

/** Standard output gets whole pieces, many at a time while they come fast, and at once when they pause. */
export async function printPieces(pieces: AsyncIterable<string>, out?: string): Promise<void> {
  if (out !== undefined) return writeOutFile(out, pieces);
  let pending = "";
  const flush = (): void => {
    if (pending !== "") standardOutput.write(pending);
    pending = "";
  };
  try {
    for await (const piece of pieces) {
      if (pending === "") setImmediate(flush);
      pending += piece;
      if (pending.length >= FLUSH_AT) flush();
      if (standardOutput.writableNeedDrain) await once(standardOutput, "drain");
    }
  } finally {
    flush();
  }
}

export function print(sentences: Sentences, format: OutputFormat, out?: string): Promise<void> {
  return printPieces(WRITERS[format](sentences), out);
}
