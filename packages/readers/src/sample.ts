/** Looks at the start of a source without using it up. */
import { readText, type ReadOptions, type Source } from "@hondo/io";
import { LANGUAGE_SAMPLE_LENGTH } from "@hondo/languages";
import { isMarkup } from "./forms.js";
import { Lookahead } from "./lookahead.js";
import { ProseExtractor } from "./markup/prose-extractor.js";
import type { MarkupOptions } from "./markup/pieces.js";

/** The prose at the start of a source, and the whole source again. */
export async function sampleOf(
  source: Source,
  options: ReadOptions & MarkupOptions & { input?: string },
): Promise<{ sample: string; whole: AsyncIterable<string> }> {
  const text = new Lookahead(readText(source, options));
  const start = text.ahead();
  let sample = "";
  for await (const prose of isMarkup(options.input)
    ? new ProseExtractor(options.input, options).proseOf(start)
    : start) {
    sample += prose.slice(0, 100 * LANGUAGE_SAMPLE_LENGTH).replace(/\s+/g, " ");
    if (sample.length >= LANGUAGE_SAMPLE_LENGTH) break;
  }
  return { sample, whole: text.all() };
}
