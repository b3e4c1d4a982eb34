/** What a reader of markup gives: the prose, in pieces that know their place in the input. */
import { countLines, DataError } from "@hondo/io";
import type { Sentence } from "@hondo/sentence";
import type { Passage } from "@hondo/text";

/** When a subtitle is shown, and who says it. */
export type Cue = Pick<Sentence, "startTime" | "endTime" | "speaker">;

/** If the text is as long as its stretch of the input, they match character by character. */
export interface Piece {
  text: string;
  start: number;
  end: number;
  /** Inline code, which must stay one token. The text is then an ordinary word that stands in for it. */
  code?: string;
  cue?: Cue;
}

export interface MarkupOptions {
  file?: string;
  /** Keeps a page's navigation, banners and footers. */
  wholePage?: boolean;
}

export type ProseReader = (chunks: AsyncIterable<string>, options: MarkupOptions) => AsyncIterable<Piece[]>;

export const pieceAt = (text: string, start: number): Piece => ({ text, start, end: start + text.length });

/** Makes the white space that some markup stands for, which has no length in the input. */
export const gapAt = (text: "" | " " | "\n" | "\n\n", start: number): Piece => ({ text, start, end: start });

/** Inline code that follows the pieces `before`. After a stop its stand-in has a capital, so that a sentence can start there. */
export function codeAt(code: string, start: number, end: number, before: readonly Piece[]): Piece {
  const last = before.slice(-4).findLast(({ text }) => text.trim() !== "");
  const text = /[.?!]["”)]?\s*$/.test(last?.text.slice(-8) ?? "") ? "Item" : "item";
  return { text, start, end, code: code.replace(/\s+/g, " ").trim() };
}

/** A reader of markup knows only the offset of a fault, and `placedError` finds its line. */
export class MarkupError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** Turns a fault in the markup of `source` into an error that names its line. Any other error stays as it is. */
export function placedError(error: unknown, { text, offset, line }: Passage, file?: string): unknown {
  if (!(error instanceof MarkupError)) return error;
  return new DataError(error.message, { file, line: line + countLines(text, error.offset - offset) });
}
