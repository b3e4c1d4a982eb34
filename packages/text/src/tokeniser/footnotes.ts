/** Finds the marks of footnotes and citations, which belong to the sentence before them: `.²`, `.[1]`, `。[注 2]`. */
import { Gap, type Atom } from "./atoms.js";
import { SENTENCE, TOKEN, type FixedBreaks, type Guards } from "./breaks.js";

const RAISED = /^[⁰¹²³⁴-⁹]+$/;
const SIGN = /^[*†‡⁽⁾⁻]$/;
/** What brackets may hold, without its spaces. */
const IN_BRACKETS =
  /^(?:\^?\d{1,3}(?:[,;–-]\d{1,3})*|[a-z]|(?:n|nb|not[ae]|注|註)\d{1,3}|citationneeded|citarequerida|carecedefontes\??|[来來]源[请請]求)$/i;
const MOST_IN_BRACKETS = 16;
const CLOSERS: Partial<Record<string, string>> = { "[": "]", "［": "］", "【": "】", "〔": "〕", "(": ")" };

const FINAL = /^[.?!…。？！]$/;
const CLOSING_QUOTE = /^["”’»」』)）]$/;
const STARTS_SENTENCE = /^[\p{Lu}\p{Lo}¿¡"“«「《]/u;

/** The last atom of a mark that starts here. */
function markEnd(atoms: readonly Atom[], first: number): number | undefined {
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

/** The last atom of the marks after an atom, or that atom if there are none. */
function marksEnd(atoms: readonly Atom[], before: number): number {
  let last = before;
  while (atoms[last].gap !== Gap.paragraph && !atoms[last].endsLine) {
    // After a space, all but square brackets are likelier to number an item of a list.
    if (atoms[last].gap === Gap.space && atoms[last + 1].text !== "[") break;
    const isJoined = last > before && /^[,–-]$/.test(atoms[last + 1].text) && atoms[last + 1].gap === Gap.none;
    const end = markEnd(atoms, last + (isJoined ? 2 : 1));
    if (end === undefined) break;
    last = end;
  }
  return last;
}

/** Text from a PDF has its raised numbers on the line: "pressure.12 Later". */
function hasFlatNumber(atoms: readonly Atom[], stop: number): boolean {
  if (atoms[stop].gap !== Gap.none || atoms[stop + 1].gap !== Gap.space) return false;
  return /^\p{Ll}{5,}$/u.test(atoms[stop - 1].text) && /^\d\d?(?:,\d\d?)*$/.test(atoms[stop + 1].text);
}

export function addFootnotes(atoms: readonly Atom[], { leading, closing }: Guards, fixed: FixedBreaks): void {
  for (let stop = 1; stop < atoms.length - 1; stop++) {
    const { text, isWord, isWhole } = atoms[stop];
    if (isWord || isWhole || !FINAL.test(text) || atoms[stop - 1].gap === Gap.paragraph) continue;
    let end = stop;
    while (atoms[end].gap === Gap.none && CLOSING_QUOTE.test(atoms[end + 1].text)) end++;
    const last = hasFlatNumber(atoms, stop) ? stop + 1 : marksEnd(atoms, end);
    const word = atoms[stop - 1].text.toLowerCase();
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
