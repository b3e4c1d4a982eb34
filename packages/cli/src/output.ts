/** The command's output. */
import { once } from "node:events";
import type { Origin } from "@hondo/facts/formats";
import { DataError } from "@hondo/io";
import { drawHtml, drawSvg } from "@hondo/render";
import type { Sentence } from "@hondo/sentence";
import { numbered } from "@hondo/treebank";
import { writeOutFile } from "./out-file.js";
import { SENTENCE_FORMATS, sentenceFormatter, type SentenceFormat } from "./sentence-formats.js";
import { standardOutput } from "./standard-streams.js";

export type Sentences = AsyncIterable<Sentence> | Iterable<Sentence>;

type Pieces = AsyncIterable<string | Uint8Array>;

const FLUSH_AT = 1 << 16;
/** One picture has to hold them all, so they wait in memory. */
const MOST_IN_SVG = 1000;

async function* writeSvg(sentences: Sentences): AsyncGenerator<string> {
  const all: Sentence[] = [];
  for await (const sentence of sentences)
    if (all.push(sentence) > MOST_IN_SVG)
      throw new DataError(`one SVG holds at most ${MOST_IN_SVG} sentences. Write html, or split the input.`);
  yield drawSvg(all);
}

const PAGE_WRITERS = { svg: writeSvg, html: drawHtml };
export type OutputFormat = SentenceFormat | keyof typeof PAGE_WRITERS;
export const OUTPUT_FORMATS = Object.keys({ ...SENTENCE_FORMATS, ...PAGE_WRITERS });

export const isSentenceFormat = (format: OutputFormat): format is SentenceFormat => format in SENTENCE_FORMATS;

/** The pieces, after what their format starts with. */
export async function* headed(format: SentenceFormat, pieces: Pieces): Pieces {
  if (format === "facts-csv") yield (await import("@hondo/facts/formats")).FACT_HEADERS[format];
  yield* pieces;
}

async function* written(sentences: Sentences, output: SentenceFormat, origin?: Origin): Pieces {
  const format = numbered(await sentenceFormatter({ format: output, origin }));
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

/** Whoever gives the sentences keeps `origin` at the file of the latest. */
export function print(sentences: Sentences, format: OutputFormat, out?: string, origin?: Origin): Promise<void> {
  return printPieces(
    isSentenceFormat(format) ? headed(format, written(sentences, format, origin)) : PAGE_WRITERS[format](sentences),
    out,
  );
}
