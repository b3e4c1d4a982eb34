/** Reads the prose out of markup, and leads sentences of that prose back to their places in the input. */
import { DataError, type ReadOptions, type Sentence, type Token } from "@hondo/treebank";
import { countLines, Pacer, type Warning } from "@hondo/treebank/internal";
import type { MarkedForm } from "./forms.js";
import { MarkupError, type Piece, type ProseReader } from "./pieces.js";

/** A reader gets no more at once, so that it never holds the event loop. */
const STEP = 1 << 14;

const READERS: Record<MarkedForm, () => Promise<ProseReader>> = {
  html: async () => (await import("./html.js")).readHtml,
  markdown: async () => (await import("./markdown.js")).readMarkdown,
  srt: async () => (await import("./subtitles.js")).readSrt,
  vtt: async () => (await import("./subtitles.js")).readVtt,
};

/** It keeps only the input that lies after the last sentence. */
export class Excerpt {
  private input = "";
  private offset = 0;
  private line = 1;
  /** `at` is a piece's offset in the prose. */
  private pieces: (Piece & { at: number })[] = [];
  private cursor = 0;
  private length = 0;
  private readonly pacer: Pacer;

  constructor(
    private readonly form: MarkedForm,
    private readonly options: ReadOptions,
  ) {
    this.pacer = new Pacer(options.signal);
  }

  private async *kept(chunks: AsyncIterable<string>): AsyncGenerator<string> {
    for await (const chunk of chunks) {
      this.input += chunk;
      for (let at = 0; at < chunk.length; at += STEP) yield chunk.slice(at, at + STEP);
    }
  }

  async *proseOf(chunks: AsyncIterable<string>): AsyncGenerator<string> {
    const read = await READERS[this.form]();
    try {
      for await (const pieces of read(this.kept(chunks))) {
        let prose = "";
        for (const piece of pieces) {
          if (piece.text !== "") this.pieces.push({ ...piece, at: this.length + prose.length });
          prose += piece.text;
        }
        this.length += prose.length;
        yield prose;
        if (this.pacer.isDue) await this.pacer.pause();
      }
    } catch (error) {
      if (!(error instanceof MarkupError)) throw error;
      throw new DataError(error.message, { file: this.options.file, line: this.lineAt(error.offset) });
    }
  }

  private lineAt(offset: number): number {
    return this.line + countLines(this.input, Math.max(0, offset - this.offset));
  }

  /** The place in the input before a character of the prose, or after it. */
  private placeOf(character: number, side: "start" | "end"): number {
    while (this.pieces[this.cursor].at > character) this.cursor--;
    while ((this.pieces.at(this.cursor + 1)?.at ?? Infinity) <= character) this.cursor++;
    const piece = this.pieces[this.cursor];
    if (piece.text.length !== piece.end - piece.start) return piece[side];
    return piece.start + character - piece.at + Number(side === "end");
  }

  private move(span: Sentence | Token): void {
    const plain = (span.plain ?? span.text).replace(/[ \t\r\n]+/g, " ");
    [span.start, span.end] = [this.placeOf(span.start, "start"), this.placeOf(span.end - 1, "end")];
    span.text = this.input.slice(span.start - this.offset, span.end - this.offset);
    if (plain !== span.text) span.plain = plain;
  }

  /** The warning's offset is the end of a token. */
  placed({ message, offset: end }: Warning): Warning {
    const offset = this.placeOf(end - 1, "end");
    return { message, offset, line: this.lineAt(offset) };
  }

  /** Changes the sentences, which come in their order. */
  place(sentences: Sentence[]): Sentence[] {
    if (sentences.length === 0) return sentences;
    for (const sentence of sentences) for (const span of [sentence, ...sentence.tokens]) this.move(span);
    const { start } = sentences[sentences.length - 1];
    this.line = this.lineAt(start);
    this.input = this.input.slice(start - this.offset);
    this.offset = start;
    this.pieces = this.pieces.slice(this.cursor);
    this.cursor = 0;
    return sentences;
  }
}
