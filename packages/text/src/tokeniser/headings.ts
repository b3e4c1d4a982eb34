/** Finds the lines of plain text that stand alone without a blank line: headings, bylines and names. */
import { Gap, type Atom } from "./atoms.js";
import { NONE, SENTENCE, TOKEN, type FixedBreaks, type Guards } from "./breaks.js";

/** In characters. No heading is longer, and no prose is wrapped at less. */
const LONGEST_HEADING = 80;
const LONGEST_NAME = 60;
const LEAST_WIDTH = 30;

/** The atoms in a label, before its mark: "CLÁUSULA DÉCIMA SEGUNDA". */
const LONGEST_LABEL = 4;
const NUMERAL = /^(?:\d[\d.]*[ºª°]?|[IVXL]+|[A-Zºª°])$/;

/** Names and titles have these between their capitals. */
const PARTICLE = /^(?:de|del|la|las|los|y|e|d[ao]s?|of|the|and|for|by|por|v[ao]n|der|di)$/;

interface Line {
  /** The index of its first atom. */
  first: number;
  atoms: readonly Atom[];
  length: number;
}

const isCapital = (atom?: Atom): boolean => /^\p{Lu}/u.test(atom?.text ?? "");
const hasSmallLetters = ({ atoms }: Line): boolean => atoms.some(({ text }) => /\p{Ll}/u.test(text));
const lastOf = ({ atoms }: Line): Atom => atoms[atoms.length - 1];

/** Such as "CUARTA.-" or "Section 2.", as its numbers of atoms without its marks and with them. */
interface Label {
  words: number;
  size: number;
}

function labelOf({ atoms }: Line, { divisions, ordinals }: Guards): Label | undefined {
  if (/^\p{Ll}/u.test(atoms[0].text)) return undefined;
  const isDivision = divisions?.has(atoms[0].text.toLowerCase()) === true;
  const textAt = (i: number): string => atoms.at(i)?.text ?? "";
  let words = Number(isDivision);
  while (words < LONGEST_LABEL && (NUMERAL.test(textAt(words)) || ordinals?.has(textAt(words).toLowerCase()))) words++;
  if (words === Number(isDivision)) return undefined;
  const stop = words + Number(/^[.:]$/.test(textAt(words)));
  const size = stop + Number(/^[-–—]$/.test(textAt(stop)));
  if (size === words && size < atoms.length) return undefined;
  return isDivision || size === words + 2 || /^\p{Lu}{5}/u.test(atoms[0].text) ? { words, size } : undefined;
}

/** Two words or more, with capitals: "Por Mateo Quirós", "Head of Sales". */
function isName(line: Line): boolean {
  const words = line.atoms.filter(({ isWord }) => isWord);
  return (
    line.length <= LONGEST_NAME &&
    words.length > 1 &&
    isCapital(lastOf(line)) &&
    words.every((word) => isCapital(word) || PARTICLE.test(word.text)) &&
    line.atoms.every(({ text, isWord }) => isWord || /^[.,:'’&|/–—-]$/.test(text))
  );
}

/** Whether a line that starts a sentence also ends it. `width` is that of the paragraph's longest line. */
function standsAlone(line: Line, next: Line, hasLabel: boolean, width: number, { openers }: Guards): boolean {
  const last = lastOf(line);
  const [start] = next.atoms;
  if (line.length > LONGEST_HEADING || !/^[\p{Lu}¿¡“«]/u.test(start.text)) return false;
  if (!last.isWord && !(hasLabel && /^[)”»-]$/.test(last.text))) return false;
  if (openers?.has(last.text.toLowerCase()) && !NUMERAL.test(last.text)) return false;
  if (/^\p{Ll}{1,3}$/u.test(last.text)) return false;
  // A program that wraps lines would have put the next word on this one, if there had been room.
  const needed = line.length + 1 + start.text.length;
  const startsClause = openers?.has(start.text.toLowerCase()) === true && /^\p{Ll}/u.test(next.atoms.at(1)?.text ?? "");
  if (hasLabel) return startsClause || needed < Math.max(width, LONGEST_NAME);
  if (!isName(line))
    return startsClause && !/^\p{Ll}/u.test(line.atoms[0].text) && 1.25 * needed < Math.max(width, LEAST_WIDTH);
  if (!hasSmallLetters(next)) return false;
  const isInList = isName(next) && hasSmallLetters(line) && !line.atoms.some(({ text }) => text === ",");
  return startsClause || isInList || needed < Math.max(width, LEAST_WIDTH);
}

function addLabel({ first, atoms }: Line, { words, size }: Label, fixed: FixedBreaks): void {
  for (let i = 0; i < Math.min(size, atoms.length - 1); i++) {
    const isBetweenMarks = i >= words && i < size - 1;
    if (atoms[i].gap === Gap.space || i >= words - 1)
      fixed.set(first + i, isBetweenMarks && atoms[i].gap === Gap.none ? NONE : TOKEN);
  }
}

function addParagraph(lines: readonly Line[], guards: Guards, fixed: FixedBreaks): void {
  const width = lines.reduce((most, { length }) => Math.max(most, length), 0);
  let followsEnd = true;
  lines.forEach((line, i) => {
    const before = i > 0 ? lastOf(lines[i - 1]).text : "";
    const label = labelOf(line, guards);
    // A wrapped line may start with "Article 5." by chance.
    const hasLabel = label !== undefined && (followsEnd || /^[.:;?!]$/.test(before) || label.size === label.words + 2);
    if (hasLabel) addLabel(line, label, fixed);
    if (hasLabel && i > 0) fixed.set(line.first - 1, SENTENCE);
    // The comma is that of a greeting.
    const startsSentence =
      followsEnd || /^[.:?!]$/.test(before) || (before === "," && lines[i - 1].length < LEAST_WIDTH);
    const next = lines.at(i + 1);
    followsEnd = next !== undefined && (hasLabel || startsSentence) && standsAlone(line, next, hasLabel, width, guards);
    if (next && followsEnd) fixed.set(next.first - 1, SENTENCE);
  });
}

export function addHeadings(atoms: readonly Atom[], guards: Guards, fixed: FixedBreaks): void {
  let lines: Line[] = [];
  let first = 0;
  for (let i = 0; i < atoms.length; i++) {
    const { gap, endsLine, end } = atoms[i];
    if (!endsLine && gap !== Gap.paragraph) continue;
    lines.push({ first, atoms: atoms.slice(first, i + 1), length: end - atoms[first].start });
    first = i + 1;
    if (gap !== Gap.paragraph) continue;
    addParagraph(lines, guards, fixed);
    lines = [];
  }
}
