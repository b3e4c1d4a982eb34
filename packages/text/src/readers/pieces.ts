/** What a reader of markup gives: the prose, in pieces that know their place in the input. */
import { DataError } from "@hondo/treebank";
import { countLines } from "@hondo/treebank/internal";
import type { Passage } from "../tokeniser/passages.js";

/** If the text is as long as its place, each of its characters has its own. */
export interface Piece {
  text: string;
  start: number;
  end: number;
}

export type ProseReader = (chunks: AsyncIterable<string>, file?: string) => AsyncIterable<Piece[]>;

export const pieceAt = (text: string, start: number): Piece => ({ text, start, end: start + text.length });

/** White space that markup stands for. */
export const gapAt = (text: " " | "\n" | "\n\n", start: number): Piece => ({ text, start, end: start });

/** The reader knows the offset, and `placedError` finds its line. */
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
