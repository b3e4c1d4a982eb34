/** Cuts text into atoms, the pieces that no token boundary can fall inside: words, numbers, addresses, single marks. */
import { plainSpelling } from "@hondo/treebank/internal";

export const Gap = { none: 0, space: 1, paragraph: 2 } as const;

export interface Atom {
  /** In its plain spelling. */
  text: string;
  start: number;
  end: number;
  /** What follows it. The end of the text counts as a paragraph's. */
  gap: number;
  isWord: boolean;
}

/** No atom is longer. */
export const MAX_ATOM_LENGTH = 2100;

/** Between two letters these are part of the word, and elsewhere of the gap, which they alone do not open. */
const INVISIBLE = String.raw`\u00ad\u200b\u2060\ufeff`;
const UNSEEN_GAP = new RegExp(`^[${INVISIBLE}]*$`, "u");
const SPACE = String.raw`\s\p{Cc}${INVISIBLE}`;
const UNSPACED_SCRIPT = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]`;
const URL = String.raw`(?:https?://|www\.)[^${SPACE}<>"«»“”]{0,2000}[\p{L}\p{N}/=#]`;
const EMAIL = String.raw`\w[\w.+-]{0,63}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,8}`;
const LETTER = String.raw`(?!${UNSPACED_SCRIPT})[\p{L}\p{M}\p{N}]`;
const WORD = String.raw`(?:${LETTER}|(?<=\d)[.,:](?=\d)|(?<=${LETTER})[${INVISIBLE}](?=${LETTER})){1,1000}`;
const EMOJI = String.raw`\p{RI}{2}|\p{ExtPict}(?:[\p{EMod}\ufe0f]|\u200d\p{ExtPict}){0,16}`;
const ATOM = new RegExp(
  String.raw`(${URL}|${EMAIL}|${WORD}|${UNSPACED_SCRIPT})|\.{2,100}|${EMOJI}|[^${SPACE}]\p{M}{0,16}`,
  "giu",
);
const BLANK_LINE = /\n[^\n]*\n|\r[^\r]*\r|[\f\u2029]/;

const gapOf = (between: string): number =>
  UNSEEN_GAP.test(between) ? Gap.none : BLANK_LINE.test(between) ? Gap.paragraph : Gap.space;

export function atomsOf(text: string): Atom[] {
  const atoms: Atom[] = [];
  let last: Atom | undefined;
  ATOM.lastIndex = 0;
  for (let match = ATOM.exec(text); match; match = ATOM.exec(text)) {
    const start = match.index;
    if (last) {
      const isSpace = start === last.end + 1 && text.charCodeAt(last.end) === 32;
      last.gap = start === last.end ? Gap.none : isSpace ? Gap.space : gapOf(text.slice(last.end, start));
    }
    atoms.push(
      (last = {
        text: plainSpelling(match[0]),
        start,
        end: ATOM.lastIndex,
        gap: Gap.paragraph,
        isWord: (match[1] as string | undefined) !== undefined,
      }),
    );
  }
  return atoms;
}
