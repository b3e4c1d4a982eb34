/** Reads the prose out of markup, and keeps what leads that prose back to its place in the input. */
import { countLines, Pacer, type ReadOptions } from "@hondo/io";
import type { Passage } from "@hondo/text";
import type { MarkupForm } from "../forms.js";
import { MarkupError, placedError, type MarkupOptions, type ProseReader } from "./pieces.js";
import { addPieces, splitPiece, type PlacedPiece, type SourceMap } from "./source-map.js";

/** A reader gets no more at once, so that it never holds the event loop. */
const STEP = 1 << 14;

/** The input is kept until its prose is taken, so only this much of it may lie within one passage. */
const MAX_KEPT = 1 << 26;

const READERS: Record<MarkupForm, () => Promise<ProseReader>> = {
  html: async () => (await import("./html.js")).readHtml,
  markdown: async () => (await import("./markdown.js")).readMarkdown,
  mdx: async () => (await import("./markdown.js")).readMdx,
  srt: async () => (await import("./subtitles.js")).readSrt,
  vtt: async () => (await import("./subtitles.js")).readVtt,
};

/** The extractor keeps only the input that lies after the last passage that was taken. */
export class ProseExtractor {
  private readonly input: Passage = { text: "", offset: 0, line: 1 };
  private readonly pieces: PlacedPiece[] = [];
  private proseLength = 0;
  private readonly pacer: Pacer;

  constructor(
    private readonly form: MarkupForm,
    private readonly options: ReadOptions & MarkupOptions,
  ) {
    this.pacer = new Pacer(options.signal);
  }

  private async *recorded(chunks: AsyncIterable<string>): AsyncGenerator<string> {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += STEP) {
        const step = chunk.slice(at, at + STEP);
        this.input.text += step;
        if (this.input.text.length > MAX_KEPT)
          throw new MarkupError(
            `more than ${MAX_KEPT} characters from here on are markup with hardly any prose. Split the file.`,
            this.input.offset,
          );
        yield step;
      }
    }
  }

  async *proseOf(chunks: AsyncIterable<string>): AsyncGenerator<string> {
    const read = await READERS[this.form]();
    try {
      for await (const pieces of read(this.recorded(chunks), this.options)) {
        const prose = addPieces(this.pieces, pieces, this.proseLength);
        this.proseLength += prose.length;
        yield prose;
        if (this.pacer.isDue) await this.pacer.pause();
      }
    } catch (error) {
      throw placedError(error, this.input, this.options.file);
    }
  }

  /** Gives the map of the next passage of the prose, and forgets the input up to there. */
  take({ text, offset }: Passage): SourceMap {
    const { input } = this;
    const proseEnd = offset + text.length;
    const count = this.pieces.findIndex(({ at }) => at >= proseEnd);
    const pieces = this.pieces.splice(0, count < 0 ? Infinity : count);
    const last = pieces.at(-1);
    if (last && last.at + last.length > proseEnd) {
      const [head, tail] = splitPiece(last, proseEnd);
      pieces[pieces.length - 1] = head;
      this.pieces.unshift(tail);
    }
    const end = pieces.reduce((most, piece) => Math.max(most, piece.end), input.offset) - input.offset;
    const map = { source: { ...input, text: input.text.slice(0, end) }, pieces };
    const used = Math.min(end, (this.pieces.at(0)?.start ?? Infinity) - input.offset);
    input.line += countLines(input.text.slice(0, used + 1), used);
    input.text = input.text.slice(used);
    input.offset += used;
    return map;
  }
}
