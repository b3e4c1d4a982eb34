/** Cuts text into atoms, the pieces that no token boundary can fall inside: words, numbers, addresses, single marks. */
import { patternInAnyLanguage } from "@hondo/languages";
import { COLOUR_CODE, plainSpelling, Vocabulary } from "@hondo/sentence";
import { EMOJI, symbolOf } from "../symbols.js";
import { AtomColumns, Atoms, Flag, Gap, type Atom } from "./atom-columns.js";
import { LETTER, mayStartWhole, UNSPACED, wholeTokenAt } from "./whole-tokens.js";

export const MAX_ATOM_LENGTH = 2100;

/** These are part of a word between two letters. Elsewhere they are skipped, and do not count as a space. */
const INVISIBLE = String.raw`\u00ad\u200b\u2060\ufeff`;
const UNSEEN = `(?:[${INVISIBLE}]|${COLOUR_CODE})`;
const UNSEEN_GAP = new RegExp(`^${UNSEEN}{0,100}$`, "u");
const SPACE = String.raw`\s\p{Cc}${INVISIBLE}`;
const WORD = String.raw`${LETTER}(?:${LETTER}|(?<=\d)[.,:](?=\d)|${UNSEEN}{1,4}${LETTER}){0,999}`;
const ATOM = new RegExp(
  String.raw`(${WORD}|[${UNSPACED}])|(${EMOJI})|${COLOUR_CODE}|\.{2,100}|[^${SPACE}]\p{M}{0,16}`,
  "gu",
);
const BLANK_LINE = /\n[^\n]*\n|\r[^\r]*\r|[\f\u2029]/;
const CODE = { lineFeed: 10, escape: 27, blank: 32, comma: 44, stop: 46 } as const;

/** Gives the flags of an atom that say what lies between it and the next. */
function gapFlags(between: string): number {
  const gap = UNSEEN_GAP.test(between) ? Gap.none : BLANK_LINE.test(between) ? Gap.paragraph : Gap.space;
  return gap | (/[\n\r\u2028]/.test(between) ? Flag.endsLine : 0);
}

/** Keyboards without an apostrophe give "don´t" and "don`t". */
const isApostrophe = (mark: string, text: string, at: number): boolean =>
  (mark === "´" || mark === "`") && /^\p{L}.\p{L}$/u.test(text.slice(at - 1, at + 2));

/** Addresses, currencies and symbols are one atom. Other whole tokens stay in pieces, as the segmenters learnt them. */
const isOneAtom = (whole: string): boolean =>
  /^(?:https?:|www\.|\w[\w.+-]*@)/i.test(whole) || /\$\p{L}/u.test(whole) || symbolOf(whole) !== undefined;

/** A raised number after a word or a year marks a footnote. After a unit, a variable or a function it is a power. */
const POWER = `${patternInAnyLanguage("raisedToPowers")}.$`;
const BEFORE_FOOTNOTE = new RegExp(
  String.raw`^(?!${POWER})(?:[\p{L}\p{M}]{3,}|\p{Lu}{2}|[12]\d{3})(?=[⁰¹²³⁴-⁹]+$)(?<!^[KCM]M)`,
  "u",
);

export const isCapital = (atom?: Atom): boolean => /^\p{Lu}/u.test(atom?.text ?? "");
export const isLower = (atom?: Atom): boolean => /^\p{Ll}/u.test(atom?.text ?? "");
export const isStop = ({ text }: Atom): boolean => text === "." || text === "?" || text === "!";
export const mayOpenSentence = ({ text }: Atom): boolean => /^[\p{Lu}¿¡]/u.test(text);
export const lowerOf = (atom?: Atom): string => atom?.text.toLowerCase() ?? "";

export const isSmallLetter = (code: number): boolean => code >= 0x61 && code <= 0x7a;
const isLatinLetter = (code: number): boolean =>
  isSmallLetter(code | 32) || (code >= 0xc0 && code <= 0xff && (code | 32) !== 0xf7);

const isBlank = (code: number): boolean => code === CODE.blank || code === CODE.lineFeed;

/**
 * Most atoms need no pattern: a comma or a stop before a blank, and a word of Latin letters before any of the three.
 * Gives the end of such an atom, or else `start`.
 */
function endOfPlainAtom(text: string, start: number): number {
  const last = Math.min(text.length - 2, start + 100);
  if (start > last) return start;
  let end = start;
  while (end < last && isLatinLetter(text.charCodeAt(end))) end++;
  const next = text.charCodeAt(end);
  const isMark = (next === CODE.comma || next === CODE.stop) && isBlank(text.charCodeAt(end + 1));
  if (end === start) return isMark ? start + 1 : start;
  return isMark || isBlank(next) || next === CODE.comma ? end : start;
}

/** Reads the atoms of one text into columns. */
class AtomScanner {
  /** The end of the last whole token that was found. */
  private wholeEnd = 0;

  constructor(
    private readonly columns: AtomColumns,
    private readonly text: string,
    private readonly wholeTokens?: RegExp,
  ) {}

  scan(limit: number): Atoms {
    const { columns, text } = this;
    const first = columns.count;
    for (let at = 0; at < limit; at = columns.end[columns.count - 1]) {
      const start = text.charCodeAt(at) === CODE.blank ? at + 1 : at;
      const end = start >= this.wholeEnd ? endOfPlainAtom(text, start) : start;
      if (end > start) {
        const flags = Flag.isPlain | (isLatinLetter(text.charCodeAt(start)) ? Flag.isWord : 0);
        columns.add(columns.vocabulary.idOf(text, start, end), start, end, flags);
      } else if (!this.addMatch(at)) break;
      const atom = columns.count - 1;
      if (atom === first) continue;
      const found = columns.start[atom];
      columns.flags[atom - 1] |=
        found === start ? (start === at ? Gap.none : Gap.space) : gapFlags(text.slice(at, found));
    }
    if (columns.count > first) columns.flags[columns.count - 1] |= Gap.paragraph;
    return new Atoms(columns, first, columns.count - first);
  }

  /** Adds the next atom by its pattern, and tells whether there was one. */
  private addMatch(at: number): boolean {
    const { columns, text } = this;
    ATOM.lastIndex = at;
    let match = ATOM.exec(text);
    while (match?.[0].charCodeAt(0) === CODE.escape) match = ATOM.exec(text);
    if (!match) return false;
    const { 0: matched, index: start } = match;
    const { 1: word, 2: emoji } = match as (string | undefined)[];
    const mayBeWhole = start >= this.wholeEnd && mayStartWhole(text, start, ATOM.lastIndex);
    const length = mayBeWhole ? wholeTokenAt(text, start, this.wholeTokens) : 0;
    let spelling = (matched.length > 2 ? BEFORE_FOOTNOTE.exec(matched)?.[0] : undefined) ?? matched;
    const hasFootnote = spelling !== matched;
    if (length > matched.length) {
      this.wholeEnd = start + length;
      const whole = text.slice(start, this.wholeEnd);
      if (isOneAtom(whole)) spelling = whole;
    }
    const end = start + spelling.length;
    const written = isApostrophe(spelling, text, start) ? "'" : plainSpelling(spelling);
    const flags =
      (word === undefined ? 0 : Flag.isWord) |
      (written === spelling ? Flag.isPlain : 0) |
      (start < this.wholeEnd || emoji !== undefined || hasFootnote ? Flag.isWhole : 0) |
      (end < this.wholeEnd ? Flag.joinsNext : 0);
    columns.add(columns.vocabulary.idOf(written), start, end, flags);
    return true;
  }
}

/** The atoms of all the texts share their columns. `wholeTokens` is the language's own pattern for such tokens. */
export function atomsOfEach(texts: readonly string[], wholeTokens?: RegExp, limit = Infinity): Atoms[] {
  // No atom is empty, so there are at most as many as there are characters.
  const columns = new AtomColumns(
    Vocabulary.current(),
    texts.reduce((sum, { length }) => sum + length, 0),
  );
  return texts.map((text) => new AtomScanner(columns, text, wholeTokens).scan(Math.min(limit, text.length)));
}

export const atomsOf = (text: string): Atoms => atomsOfEach([text])[0];
