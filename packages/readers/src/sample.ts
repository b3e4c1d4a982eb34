/** Looks at the start of a source without using it up. */
import { readText, type ReadOptions, type Source } from "@hondo/io";
import { SAMPLE } from "@hondo/languages";
import { isMarked } from "./forms.js";
import { ProseExtractor } from "./markup/prose-extractor.js";
import type { MarkupOptions } from "./markup/pieces.js";

/** The prose at the start of a source, and the whole source again. */
export async function sampleOf(
  source: Source,
  options: ReadOptions & MarkupOptions & { input?: string },
): Promise<{ sample: string; whole: AsyncIterable<string> }> {
  const chunks = readText(source, options);
  const seen: string[] = [];
  async function* start(): AsyncGenerator<string> {
    for (let next = await chunks.next(); !next.done; next = await chunks.next()) {
      seen.push(next.value);
      yield next.value;
    }
  }
  async function* whole(): AsyncGenerator<string> {
    try {
      yield* seen.splice(0);
      yield* chunks;
    } finally {
      void chunks.return(undefined);
    }
  }
  let sample = "";
  for await (const prose of isMarked(options.input)
    ? new ProseExtractor(options.input, options).proseOf(start())
    : start()) {
    sample += prose.slice(0, 100 * SAMPLE).replace(/\s+/g, " ");
    if (sample.length >= SAMPLE) break;
  }
  return { sample, whole: whole() };
}
