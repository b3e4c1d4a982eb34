/** Finds the marks of footnotes and citations, which belong to the sentence before them: `.²`, `.[1]`, `。[注 2]`. */
import { patternInAnyLanguage } from "@hondo/languages";
import { Gap, lowerOf, type Atom } from "./atoms.js";
import { SENTENCE, TOKEN, type FixedBreaks, type Cues } from "./breaks.js";

const RAISED = /^[⁰¹²³⁴-⁹]+$/;
const SIGN = /^[*†‡⁽⁾⁻]$/;
const NOTE_NUMBERS = String.raw`\^?\d{1,3}(?:[,;–-]\d{1,3})*|[a-z]|${patternInAnyLanguage("noteLabels")}\d{1,3}`;
/** This is matched against the text in the brackets, without its spaces. */
const IN_BRACKETS = new RegExp(`^(?:${NOTE_NUMBERS}|${patternInAnyLanguage("citationRequests")})$`, "i");
const MOST_IN_BRACKETS = 16;
const CLOSERS: Partial<Record<string, string>> = { "[": "]", "［": "］", "【": "】", "〔": "〕", "(": ")" };

const FINAL = /^[.?!…。？！]$/;
const CLOSING_QUOTE = /^["”’»」』)）]$/;
const STARTS_SENTENCE = /^[\p{Lu}\p{Lo}¿¡"“«「《]/u;

/** Gives the last atom of the footnote's mark that starts at `first`, if one does. */
function endOfMark(atoms: readonly Atom[], first: number): number | undefined {
  const { text } = atoms[first];
  if (RAISED.test(text) || SIGN.test(text)) return first;
  const closer = text.length === 1 ? CLOSERS[text] : undefined;
  let inside = "";
  for (let i = first + 1; closer && i <= first + MOST_IN_BRACKETS && atoms[i - 1].gap !== Gap.paragraph; i++) {
    if (atoms[i].text === closer) return IN_BRACKETS.test(inside) ? i : undefined;
    inside += atoms[i].text;
  }
  return undefined;
}

/** Gives the last atom of the marks after an atom, or that atom if there are none. */
function endOfMarksAfter(atoms: readonly Atom[], before: number): number {
  let last = before;
  while (atoms[last].gap !== Gap.paragraph && !atoms[last].endsLine) {
    // After a space, all but square brackets are likelier to number an item of a list.
    if (atoms[last].gap === Gap.space && atoms[last + 1].text !== "[") break;
    const isJoined = last > before && /^[,–-]$/.test(atoms[last + 1].text) && atoms[last + 1].gap === Gap.none;
    const end = endOfMark(atoms, last + (isJoined ? 2 : 1));
    if (end === undefined) break;
    last = end;
  }
  return last;
}

/** Text from a PDF has its raised numbers on the line: "pressure.12 Later". */
function hasUnraisedNumber(atoms: readonly Atom[], stop: number): boolean {
  if (atoms[stop].gap !== Gap.none || atoms[stop + 1].gap !== Gap.space) return false;
  return /^\p{Ll}{5,}$/u.test(atoms[stop - 1].text) && /^\d\d?(?:,\d\d?)*$/.test(atoms[stop + 1].text);
}

export function addFootnotes(atoms: readonly Atom[], { leading, closing }: Cues, fixed: FixedBreaks): void {
  for (let stop = 1; stop < atoms.length - 1; stop++) {
    const { text, isWord, isWhole } = atoms[stop];
    if (isWord || isWhole || !FINAL.test(text) || atoms[stop - 1].gap === Gap.paragraph) continue;
    let end = stop;
    while (atoms[end].gap === Gap.none && CLOSING_QUOTE.test(atoms[end + 1].text)) end++;
    const last = hasUnraisedNumber(atoms, stop) ? stop + 1 : endOfMarksAfter(atoms, end);
    const word = lowerOf(atoms[stop - 1]);
    if (last === end || leading.has(word) || fixed.has(stop)) continue;
    const next = atoms[last].gap === Gap.paragraph ? undefined : atoms[last + 1];
    const startsSentence = !next || STARTS_SENTENCE.test(next.text);
    // "[1] shows that" starts a sentence, and so does the "*" of "*Very* good".
    if (atoms[end].gap === Gap.space && !startsSentence) continue;
    if (next && atoms[last].gap === Gap.none && SIGN.test(atoms[last].text)) continue;
    if (!closing.has(word) && /^\d|..$/.test(word) && atoms[stop - 1].isWord) fixed.set(stop - 1, TOKEN);
    for (let i = stop; i < last; i++) fixed.set(i, TOKEN);
    if (startsSentence) fixed.set(last, SENTENCE);
    else if (!next.isWord || closing.has(word)) fixed.set(last, TOKEN);
    stop = last;
  }
}
