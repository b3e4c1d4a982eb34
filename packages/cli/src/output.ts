/** Writes the command's output, to standard output or to a file. */
import { once } from "node:events";
import { SENTENCE_FORMATS, writeSentences, type SentenceFormat, type Sentences } from "@hondo/documents/formats";
import { DataError } from "@hondo/io";
import type { Sentence } from "@hondo/sentence";
import { writeOutFile } from "./out-file.js";
import { standardOutput } from "./standard-streams.js";

/** Facts and triples name the file that their sentence is from. */
export interface FileSentences {
  file?: string;
  sentences: Sentences;
}

type Pieces = AsyncIterable<string | Uint8Array>;

const FLUSH_AT = 1 << 16;
/** One picture holds all the sentences, so they wait in memory. */
const MAX_IN_SVG = 1000;

async function* writeSvg(sentences: Sentences): AsyncGenerator<string> {
  const all: Sentence[] = [];
  for await (const sentence of sentences)
    if (all.push(sentence) > MAX_IN_SVG)
      throw new DataError(`one SVG holds at most ${MAX_IN_SVG} sentences. Write html, or split the input.`);
  yield (await import("@hondo/render")).drawSvg(all);
}

async function* writeHtml(sentences: Sentences): AsyncGenerator<string> {
  yield* (await import("@hondo/render")).drawHtml(sentences);
}

const PAGE_WRITERS = { svg: writeSvg, html: writeHtml };
export type OutputFormat = SentenceFormat | keyof typeof PAGE_WRITERS;
export const OUTPUT_FORMATS = Object.keys({ ...SENTENCE_FORMATS, ...PAGE_WRITERS });

export const isSentenceFormat = (format: OutputFormat): format is SentenceFormat => format in SENTENCE_FORMATS;

/** Puts the format's header before the pieces. */
export async function* withHeader(format: SentenceFormat, pieces: Pieces): Pieces {
  if (format === "facts-csv" || format === "triples-csv")
    yield (await import("@hondo/facts/formats")).FACT_HEADERS[format];
  yield* pieces;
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

async function* sentencesIn(files: readonly FileSentences[]): AsyncGenerator<Sentence> {
  for (const { sentences } of files) yield* sentences;
}

export function print(files: readonly FileSentences[], format: OutputFormat, out?: string): Promise<void> {
  if (isSentenceFormat(format)) return printPieces(withHeader(format, writeSentences(format, files)), out);
  return printPieces(PAGE_WRITERS[format](sentencesIn(files)), out);
}
