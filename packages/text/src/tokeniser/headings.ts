/** Finds the lines of plain text that stand alone without a blank line: headings, bylines and names. */
import { inAnyLanguage } from "@hondo/languages";
import { Gap, isCapital, isLower, lowerOf } from "./atoms.js";
import { NONE, SENTENCE, TOKEN, type FixedBreaks, type Cues } from "./breaks.js";
import { lastOf, type Line } from "./lines.js";

/** Counted in characters, no heading or name is longer than these, and no prose is wrapped at less. */
const LONGEST_HEADING = 80;
const LONGEST_NAME = 60;
const LEAST_WIDTH = 30;

/** A label has at most so many atoms before its mark, as in "CLÁUSULA DÉCIMA SEGUNDA". */
const LONGEST_LABEL = 4;
const NUMERAL = /^(?:\d[\d.]*[ºª°]?|[IVXL]+|[A-Zºª°])$/;

const NAME_PARTICLES = inAnyLanguage("nameParticles");

const hasSmallLetters = ({ atoms }: Line): boolean => atoms.some(({ text }) => /\p{Ll}/u.test(text));

/** A label such as "Section 2.-" has `words` atoms without its marks, and `size` with them. */
interface Label {
  words: number;
  size: number;
}

function labelOf({ atoms }: Line, { divisions, ordinals }: Cues): Label | undefined {
  if (isLower(atoms[0])) return undefined;
  const isDivision = divisions?.has(lowerOf(atoms[0])) === true;
  const textAt = (i: number): string => atoms.at(i)?.text ?? "";
  let words = Number(isDivision);
  while (words < LONGEST_LABEL && (NUMERAL.test(textAt(words)) || ordinals?.has(textAt(words).toLowerCase()))) words++;
  if (words === Number(isDivision)) return undefined;
  const stop = words + Number(/^[.:]$/.test(textAt(words)));
  const size = stop + Number(/^[-–—]$/.test(textAt(stop)));
  if (size === words && size < atoms.length) return undefined;
  return isDivision || size === words + 2 || /^\p{Lu}{5}/u.test(atoms[0].text) ? { words, size } : undefined;
}

/** A name or a title has two words or more, with capitals: "By Jane Doe", "Head of Sales". */
function isName(line: Line): boolean {
  const words = line.atoms.filter(({ isWord }) => isWord);
  return (
    line.length <= LONGEST_NAME &&
    words.length > 1 &&
    isCapital(lastOf(line)) &&
    words.every((word) => isCapital(word) || NAME_PARTICLES.has(word.text)) &&
    line.atoms.every(({ text, isWord }) => isWord || /^[.,:'’&|/–—-]$/.test(text))
  );
}

/** Tells whether a line that starts a sentence also ends it. `width` is the length of the paragraph's longest line. */
function standsAlone(line: Line, next: Line, hasLabel: boolean, width: number, { openers }: Cues): boolean {
  const last = lastOf(line);
  const [start] = next.atoms;
  if (line.length > LONGEST_HEADING || !/^[\p{Lu}¿¡“«]/u.test(start.text)) return false;
  if (!last.isWord && !(hasLabel && /^[)”»-]$/.test(last.text))) return false;
  if (openers?.has(lowerOf(last)) && !NUMERAL.test(last.text)) return false;
  if (/^\p{Ll}{1,3}$/u.test(last.text)) return false;
  // A program that wraps lines would have put the next word on this one, if there had been room.
  const needed = line.length + 1 + start.text.length;
  const startsClause = openers?.has(lowerOf(start)) === true && isLower(next.atoms.at(1));
  if (hasLabel) return startsClause || needed < Math.max(width, LONGEST_NAME);
  if (!isName(line)) return startsClause && !isLower(line.atoms[0]) && 1.25 * needed < Math.max(width, LEAST_WIDTH);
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

export function addHeadings(lines: readonly Line[], cues: Cues, fixed: FixedBreaks): void {
  const width = lines.reduce((most, { length }) => Math.max(most, length), 0);
  let followsEnd = true;
  lines.forEach((line, i) => {
    const before = i > 0 ? lastOf(lines[i - 1]).text : "";
    const label = labelOf(line, cues);
    // A wrapped line may start with "Article 5." by chance.
    const hasLabel = label !== undefined && (followsEnd || /^[.:;?!]$/.test(before) || label.size === label.words + 2);
    if (hasLabel) addLabel(line, label, fixed);
    if (hasLabel && i > 0) fixed.set(line.first - 1, SENTENCE);
    // A comma at the end of a short line closes a greeting.
    const startsSentence =
      followsEnd || /^[.:?!]$/.test(before) || (before === "," && lines[i - 1].length < LEAST_WIDTH);
    const next = lines.at(i + 1);
    followsEnd = next !== undefined && (hasLabel || startsSentence) && standsAlone(line, next, hasLabel, width, cues);
    if (next && followsEnd) fixed.set(next.first - 1, SENTENCE);
  });
}
