/** What a reader of markup gives: the prose, in pieces that know their place in the input. */

/** If the text is as long as its place, each of its characters has its own. */
export interface Piece {
  text: string;
  start: number;
  end: number;
}

export type ProseReader = (chunks: AsyncIterable<string>) => AsyncIterable<Piece[]>;

export const pieceAt = (text: string, start: number): Piece => ({ text, start, end: start + text.length });

/** White space that markup stands for. */
export const gapAt = (text: " " | "\n" | "\n\n", start: number): Piece => ({ text, start, end: start });

/** The reader knows the offset, and the excerpt finds its line. */
export class MarkupError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}
