/** Leads the sentences of some prose back to their places in the markup that it was read from. */
import type { Sentence, Token } from "@hondo/treebank";
import { countLines, type Warning } from "@hondo/treebank/internal";
import type { Passage } from "../tokeniser/passages.js";
import type { Segmented } from "../tokeniser/segmenter.js";
import type { Piece } from "./pieces.js";

/** `at` and `length` are in the prose, and `start` and `end` in the input. */
export interface PlacedPiece {
  at: number;
  length: number;
  start: number;
  end: number;
}

export interface SourceMap {
  source: Passage;
  pieces: PlacedPiece[];
}

/** Whether each of its characters has a place of its own. */
const isVerbatim = ({ length, start, end }: PlacedPiece): boolean => length === end - start;

/** Adds pieces whose prose starts at `at`, and returns that prose. */
export function addPieces(placed: PlacedPiece[], pieces: readonly Piece[], at: number): string {
  let prose = "";
  for (const { text, start, end } of pieces) {
    if (text !== "") placed.push({ at: at + prose.length, length: text.length, start, end });
    prose += text;
  }
  return prose;
}

/** The two sides of a piece, before and after a place in the prose. */
export function splitPiece(piece: PlacedPiece, at: number): [PlacedPiece, PlacedPiece] {
  if (!isVerbatim(piece)) return [piece, piece];
  const length = at - piece.at;
  const middle = piece.start + length;
  return [
    { ...piece, length, end: middle },
    { at, length: piece.length - length, start: middle, end: piece.end },
  ];
}

/** Changes the sentences, and gives the warnings their places too. */
export function placeInSource({ sentences, warnings }: Segmented, { source, pieces }: SourceMap): Segmented {
  let cursor = 0;
  /** The place in the input before a character of the prose, or after it. */
  function placeOf(character: number, side: "start" | "end"): number {
    while (pieces[cursor].at > character) cursor--;
    while ((pieces.at(cursor + 1)?.at ?? Infinity) <= character) cursor++;
    const piece = pieces[cursor];
    return isVerbatim(piece) ? piece.start + character - piece.at + Number(side === "end") : piece[side];
  }
  function move(span: Sentence | Token): void {
    const plain = (span.plain ?? span.text).replace(/[ \t\r\n]+/g, " ");
    span.start = placeOf(span.start, "start");
    span.end = placeOf(span.end - 1, "end");
    span.text = source.text.slice(span.start - source.offset, span.end - source.offset);
    if (plain !== span.text) span.plain = plain;
  }
  /** A warning's offset is the end of a token. */
  function placed({ message, offset: end }: Warning): Warning {
    const offset = placeOf(end - 1, "end");
    return { message, offset, line: source.line + countLines(source.text, offset - source.offset) };
  }
  for (const sentence of sentences) for (const span of [sentence, ...sentence.tokens]) move(span);
  return { sentences, warnings: warnings.map(placed) };
}
