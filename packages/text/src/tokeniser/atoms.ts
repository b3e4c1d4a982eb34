/** Cuts text into atoms, the pieces that no token boundary can fall inside: words, numbers, addresses, single marks. */
import { patternInAnyLanguage } from "@hondo/languages";
import { COLOUR_CODE, plainSpelling } from "@hondo/sentence";
import { EMOJI, symbolOf } from "../symbols.js";
import { LETTER, mayStartWhole, UNSPACED, wholeTokenAt } from "./whole-tokens.js";

export const Gap = { none: 0, space: 1, paragraph: 2 } as const;

export interface Atom {
  /** The text is in its plain spelling, and `isPlain` is set if the input is known to have just that. */
  text: string;
  isPlain: boolean;
  start: number;
  end: number;
  /** This `Gap` follows the atom. The end of the text counts as the end of a paragraph. */
  gap: number;
  endsLine: boolean;
  isWord: boolean;
  /** The atom belongs to a whole token, such as an address, which stays one token in any context. */
  isWhole: boolean;
  /** The next atom belongs to the same whole token. */
  joinsNext: boolean;
}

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

function setGap(atom: Atom, between: string): void {
  atom.gap = UNSEEN_GAP.test(between) ? Gap.none : BLANK_LINE.test(between) ? Gap.paragraph : Gap.space;
  atom.endsLine = /[\n\r\u2028]/.test(between);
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

function atomAt(text: string, start: number, end: number, isWord: boolean, isPlain: boolean): Atom {
  return { text, isPlain, start, end, gap: Gap.paragraph, endsLine: false, isWord, isWhole: false, joinsNext: false };
}

const isBlank = (code: number): boolean => code === CODE.blank || code === CODE.lineFeed;

/** Most atoms need no pattern: a comma or a stop before a blank, and a word of Latin letters before any of the three. */
function plainAtomAt(text: string, start: number): Atom | undefined {
  const last = Math.min(text.length - 2, start + 100);
  if (start > last) return undefined;
  let end = start;
  while (end < last && isLatinLetter(text.charCodeAt(end))) end++;
  const next = text.charCodeAt(end);
  const isMark = (next === CODE.comma || next === CODE.stop) && isBlank(text.charCodeAt(end + 1));
  if (end === start) return isMark ? atomAt(text[start], start, start + 1, false, true) : undefined;
  return isMark || isBlank(next) || next === CODE.comma
    ? atomAt(text.slice(start, end), start, end, true, true)
    : undefined;
}

/** `wholeTokens` is the language's own pattern for such tokens. No atom is looked for beyond `limit`. */
export function atomsOf(text: string, wholeTokens?: RegExp, limit = text.length): Atom[] {
  const atoms: Atom[] = [];
  let wholeEnd = 0;

  function matchFrom(at: number): Atom | undefined {
    ATOM.lastIndex = at;
    let match = ATOM.exec(text);
    while (match?.[0].charCodeAt(0) === CODE.escape) match = ATOM.exec(text);
    if (!match) return undefined;
    const { 0: matched, index: start } = match;
    const { 1: word, 2: emoji } = match as (string | undefined)[];
    const length =
      start >= wholeEnd && mayStartWhole(text, start, ATOM.lastIndex) ? wholeTokenAt(text, start, wholeTokens) : 0;
    let spelling = BEFORE_FOOTNOTE.exec(matched)?.[0] ?? matched;
    const hasFootnote = spelling !== matched;
    if (length > matched.length) {
      wholeEnd = start + length;
      const whole = text.slice(start, wholeEnd);
      if (isOneAtom(whole)) spelling = whole;
    }
    const end = start + spelling.length;
    const written = isApostrophe(spelling, text, start) ? "'" : plainSpelling(spelling);
    const atom = atomAt(written, start, end, word !== undefined, false);
    atom.isWhole = start < wholeEnd || emoji !== undefined || hasFootnote;
    atom.joinsNext = end < wholeEnd;
    return atom;
  }

  let last: Atom | undefined;
  for (let at = 0; at < limit; at = last.end) {
    const start = text.charCodeAt(at) === CODE.blank ? at + 1 : at;
    const atom = (start >= wholeEnd ? plainAtomAt(text, start) : undefined) ?? matchFrom(at);
    if (!atom) break;
    if (last && atom.start === start) last.gap = start === at ? Gap.none : Gap.space;
    else if (last) setGap(last, text.slice(at, atom.start));
    atoms.push(atom);
    last = atom;
  }
  return atoms;
}
