/** Maps the sentences of some prose back to their places in the markup that it was read from. */
import { countLines, type Warning } from "@hondo/io";
import { plainSpelling, type Sentence, type Token } from "@hondo/sentence";
import type { Passage, Segmented } from "@hondo/text";
import type { Piece } from "./pieces.js";

/** `at` and `length` are in the prose, and `start` and `end` in the input. */
export interface PlacedPiece extends Omit<Piece, "text"> {
  at: number;
  length: number;
}

export interface SourceMap {
  source: Passage;
  pieces: PlacedPiece[];
}

/** Whether the piece matches the input character by character. */
const isVerbatim = ({ length, start, end, code }: PlacedPiece): boolean => length === end - start && code === undefined;

/** Adds pieces whose prose starts at `at`, and returns that prose. */
export function addPieces(placed: PlacedPiece[], pieces: readonly Piece[], at: number): string {
  let prose = "";
  for (const { text, start, end, code, cue } of pieces) {
    if (text === "") continue;
    const piece: PlacedPiece = { at: at + prose.length, length: text.length, start, end };
    if (code !== undefined) piece.code = code;
    if (cue) piece.cue = cue;
    placed.push(piece);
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
    { ...piece, at, length: piece.length - length, start: middle },
  ];
}

/** A span's text in the prose, with each piece of inline code in place of its stand-in. */
function withCode({ text, start, end }: Pick<Token, "text" | "start" | "end">, codes: readonly PlacedPiece[]): string {
  return codes.reduceRight(
    (whole, { at, length, code = "" }) =>
      at < start || at >= end ? whole : whole.slice(0, at - start) + code + whole.slice(at - start + length),
    text,
  );
}

/** Puts a sentence's inline code back. A token with some may have other words, as "`x`'s" has. */
function restoreCode(sentence: Sentence, codes: readonly PlacedPiece[]): void {
  sentence.plain = withCode(sentence, codes);
  for (const token of sentence.tokens) {
    const plain = withCode(token, codes);
    if (plain === token.text) continue;
    token.plain = plain;
    let from = 0;
    for (const word of token.words.map((id) => sentence.words[id - 1])) {
      const text = token.words.length === 1 ? token.text : word.form;
      const at = token.text.indexOf(text, from);
      if (at < 0) continue;
      from = at + text.length;
      word.form = plainSpelling(withCode({ text, start: token.start + at, end: token.start + from }, codes));
    }
  }
}

/** A sentence lasts from the start of its first cue to the end of its last, and has the first one's speaker. */
function addCues(sentence: Sentence, pieces: readonly PlacedPiece[]): void {
  const cues = pieces.flatMap(({ cue }) => cue ?? []);
  if (cues.length > 0) Object.assign(sentence, cues[0], { endTime: cues[cues.length - 1].endTime });
}

/** Moves the offsets of the sentences, in place, and of the warnings from the prose to the input. */
export function placeInSource({ sentences, warnings }: Segmented, { source, pieces }: SourceMap): Segmented {
  let cursor = 0;
  /** The index of the piece that has a character of the prose. */
  function indexAt(character: number): number {
    while (pieces[cursor].at > character) cursor--;
    while ((pieces.at(cursor + 1)?.at ?? Infinity) <= character) cursor++;
    return cursor;
  }
  /** The place in the input before a character of the prose, or after it. */
  function placeOf(character: number, side: "start" | "end"): number {
    const piece = pieces[indexAt(character)];
    return isVerbatim(piece) ? piece.start + character - piece.at + Number(side === "end") : piece[side];
  }
  function move(span: Sentence | Token): void {
    const plain = (span.plain ?? span.text).replace(/[ \t\r\n]+/g, " ");
    span.start = placeOf(span.start, "start");
    span.end = placeOf(span.end - 1, "end");
    span.text = source.text.slice(span.start - source.offset, span.end - source.offset);
    if (plain !== span.text) span.plain = plain;
    else if (span.plain !== undefined) delete span.plain;
  }
  /** A warning's offset is the end of a token. */
  function movedWarning({ message, offset: end }: Warning): Warning {
    const offset = placeOf(end - 1, "end");
    return { message, offset, line: source.line + countLines(source.text, offset - source.offset) };
  }
  for (const sentence of sentences) {
    const own = pieces.slice(indexAt(sentence.start), indexAt(sentence.end - 1) + 1);
    const codes = own.filter(({ code }) => code !== undefined);
    if (codes.length > 0) restoreCode(sentence, codes);
    for (const span of [sentence, ...sentence.tokens]) move(span);
    addCues(sentence, own);
  }
  return { sentences, warnings: warnings.map(movedWarning) };
}
