/** Cuts text into atoms, the pieces that no token boundary can fall inside: words, numbers, addresses, single marks. */
import { COLOUR_CODE, plainSpelling } from "@hondo/treebank/internal";
import { EMOJI, symbolOf } from "../symbols.js";
import { LETTER, mayStartWhole, UNSPACED, wholeTokenAt } from "./whole-tokens.js";

export const Gap = { none: 0, space: 1, paragraph: 2 } as const;

export interface Atom {
  /** In its plain spelling. */
  text: string;
  start: number;
  end: number;
  /** What follows it. The end of the text counts as a paragraph's. */
  gap: number;
  isWord: boolean;
  /** Whether it is, or is part of, a token whatever stands beside that; and whether that token goes on after it. */
  isWhole: boolean;
  isGlued: boolean;
  endsLine: boolean;
}

/** No atom is longer. */
export const MAX_ATOM_LENGTH = 2100;

/** Between two letters these are part of the word, and elsewhere of the gap, which they alone do not open. */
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
const [BLANK, ESCAPE] = [32, 27];

function setGap(atom: Atom, between: string): void {
  atom.gap = UNSEEN_GAP.test(between) ? Gap.none : BLANK_LINE.test(between) ? Gap.paragraph : Gap.space;
  atom.endsLine = /[\n\r\u2028]/.test(between);
}

/** Keyboards without an apostrophe give "don´t" and "don`t". */
const isApostrophe = (mark: string, text: string, at: number): boolean =>
  (mark === "´" || mark === "`") && /^\p{L}.\p{L}$/u.test(text.slice(at - 1, at + 2));

/** Other whole tokens stay in pieces, since a segmenter has learnt from those where sentences start. */
const isOneAtom = (whole: string): boolean =>
  /^(?:https?:|www\.|\w[\w.+-]*@)/i.test(whole) || symbolOf(whole) !== undefined;

/** `wholeTokens` is the language's own pattern of them. */
export function atomsOf(text: string, wholeTokens?: RegExp): Atom[] {
  const atoms: Atom[] = [];
  let last: Atom | undefined;
  let wholeEnd = 0;
  ATOM.lastIndex = 0;
  for (let match = ATOM.exec(text); match; match = ATOM.exec(text)) {
    const { 0: plain, index: start } = match;
    const { 1: word, 2: emoji } = match as (string | undefined)[];
    if (plain.charCodeAt(0) === ESCAPE) continue;
    if (last && start === last.end) last.gap = Gap.none;
    else if (last && start === last.end + 1 && text.charCodeAt(last.end) === BLANK) last.gap = Gap.space;
    else if (last) setGap(last, text.slice(last.end, start));
    const length =
      start >= wholeEnd && mayStartWhole(text, start, ATOM.lastIndex) ? wholeTokenAt(text, start, wholeTokens) : 0;
    let spelling = plain;
    if (length > plain.length) {
      const whole = text.slice(start, (wholeEnd = start + length));
      if (isOneAtom(whole)) [spelling, ATOM.lastIndex] = [whole, wholeEnd];
    }
    atoms.push(
      (last = {
        text: isApostrophe(spelling, text, start) ? "'" : plainSpelling(spelling),
        start,
        end: ATOM.lastIndex,
        gap: Gap.paragraph,
        isWord: word !== undefined,
        isWhole: start < wholeEnd || emoji !== undefined,
        isGlued: ATOM.lastIndex < wholeEnd,
        endsLine: false,
      }),
    );
  }
  return atoms;
}
