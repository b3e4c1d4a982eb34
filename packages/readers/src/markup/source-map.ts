/** Maps the sentences of some prose back to their places in the markup that it was read from. */
import { countLines, type Warning } from "@hondo/io";
import { ABSENT, plainSpelling, wordsInToken, type TokenisedSentence } from "@hondo/sentence";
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
function withCode(text: string, start: number, codes: readonly PlacedPiece[]): string {
  return codes.reduceRight(
    (whole, { at, length, code = "" }) =>
      at < start || at >= start + text.length
        ? whole
        : whole.slice(0, at - start) + code + whole.slice(at - start + length),
    text,
  );
}

/** Puts a sentence's inline code back. A token with some may have other words, as "`x`'s" has. */
function restoreCode(sentence: TokenisedSentence, codes: readonly PlacedPiece[]): void {
  const { rows, root, length } = sentence;
  const { vocabulary } = rows;
  sentence.plain = withCode(sentence.text, sentence.start, codes);
  for (let row = root + 1; row <= root + length; row++) {
    if (rows.tokenText[row] === ABSENT) continue;
    const token = vocabulary.strings[rows.tokenText[row]];
    const start = sentence.start + rows.tokenStart[row];
    const plain = withCode(token, start, codes);
    if (plain === token) continue;
    rows.tokenPlain[row] = vocabulary.idOf(plain);
    const count = wordsInToken(rows, row, root + length);
    for (let word = row, from = 0; word < row + count; word++) {
      const text = count === 1 ? token : vocabulary.strings[rows.form[word]];
      const at = token.indexOf(text, from);
      if (at < 0) continue;
      from = at + text.length;
      rows.form[word] = vocabulary.idOf(plainSpelling(withCode(text, start + at, codes)));
    }
  }
}

const withSingleSpaces = (text: string): string => text.replace(/[ \t\r\n]+/g, " ");

/** A sentence lasts from the start of its first cue to the end of its last, and has the first one's speaker. */
function addCues(sentence: TokenisedSentence, pieces: readonly PlacedPiece[]): void {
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
  function move(sentence: TokenisedSentence): void {
    const { rows, root, length, start: startInProse } = sentence;
    const { vocabulary, tokenText, tokenPlain, tokenStart, tokenEnd } = rows;
    const plain = withSingleSpaces(sentence.plain ?? sentence.text);
    sentence.start = placeOf(startInProse, "start");
    sentence.end = placeOf(sentence.end - 1, "end");
    sentence.text = source.text.slice(sentence.start - source.offset, sentence.end - source.offset);
    sentence.plain = plain === sentence.text ? undefined : plain;
    for (let row = root + 1; row <= root + length; row++) {
      if (tokenText[row] === ABSENT) continue;
      const plainToken = withSingleSpaces(vocabulary.strings[tokenPlain[row] || tokenText[row]]);
      const start = placeOf(startInProse + tokenStart[row], "start");
      const end = placeOf(startInProse + tokenEnd[row] - 1, "end");
      const text = source.text.slice(start - source.offset, end - source.offset);
      tokenStart[row] = start - sentence.start;
      tokenEnd[row] = end - sentence.start;
      tokenText[row] = vocabulary.idOf(text);
      tokenPlain[row] = plainToken === text ? ABSENT : vocabulary.idOf(plainToken);
    }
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
    move(sentence);
    addCues(sentence, own);
  }
  return { sentences, warnings: warnings.map(movedWarning) };
}
