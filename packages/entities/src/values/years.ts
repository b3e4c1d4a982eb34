/** Tells a year that stands alone from any other number of four digits. */
import type { DateWords } from "@hondo/languages";
import type { NumberReader } from "./numbers.js";
import type { Passage, Reading } from "./passage.js";
import { Phrases } from "./phrases.js";

/** Without a strong cue, only these are taken for years, and none of them that is round. */
const USUAL = { first: 1400, last: 2059, round: 100 };
const MILLENNIUM = 2000;
/** The years that people mention in passing. */
const RECENT = { first: 1950, last: 2035 };
/** The years of a range or a list lie no further apart. */
const MOST_APART = 150;
/** In pieces. */
const LONGEST_LIST = 12;

const looksLikeYear = (year: number): boolean => year >= USUAL.first && year <= USUAL.last && year % USUAL.round !== 0;

/** Whether the number that ends there counts the noun after it, as in "in 1500 cases". */
export function countsNoun(passage: Passage, end: number, isRound = false): boolean {
  const number = passage.wordAt(end - 1);
  const next = passage.startsToken(end) ? passage.wordAt(end) : undefined;
  if (!number || !next || (next.upos !== "NOUN" && next.upos !== "SYM") || passage.at(end).kind === "mark")
    return false;
  const isSymbol = /^\p{Ll}{1,2}$/u.test(next.form);
  return isSymbol || ((next.feats.Number === "Plur" || next.form.length <= 3) && (isRound || number.head === next.id));
}

export class YearJudge {
  private readonly strong: Phrases<true>;
  private readonly weak: Phrases<true>;
  private readonly durations: Phrases<true>;
  private readonly notRoundAfter: Phrases<true>;

  constructor(
    words: DateWords,
    private readonly numbers: NumberReader,
  ) {
    this.strong = Phrases.list(words.yearCues.strong);
    this.weak = Phrases.list(words.yearCues.weak);
    this.notRoundAfter = Phrases.list(words.notRoundAfter);
    this.durations = Phrases.list(words.durations);
  }

  /** Whether the word before calls for a date. */
  isExpected(passage: Passage, start: number): boolean {
    return this.strong.precedes(passage, start);
  }

  /** For a number with the word for year after it, which may also be a length of time. */
  isNamedYear(passage: Passage, start: number, { value, end }: Reading<number>): boolean {
    const namesEra = !passage.isDigits(start) && !this.numbers.cardinals.read(passage, start);
    if (value % 100 !== 0 || namesEra) return true;
    if (this.notRoundAfter.precedes(passage, start)) return false;
    return !this.durations.read(passage, end) && (value >= 1900 || this.isExpected(passage, start));
  }

  /** The word for decades may stand before a list of them. */
  private isDecade(passage: Passage, start: number): boolean {
    let first = start;
    while (first > start - LONGEST_LIST && /^\d{3}0$/.test(passage.at(first - 2).key)) first -= 2;
    return this.notRoundAfter.precedes(passage, first);
  }

  /** `previous` is where the last date ended. */
  isBareYear(passage: Passage, start: number, { value, end }: Reading<number>, previous?: number): boolean {
    if (countsNoun(passage, end, value % 100 === 0) || isInCode(passage, start, end)) return false;
    if (this.numbers.scales.read(passage, end) || (value % 10 === 0 && this.isDecade(passage, start))) return false;
    if (this.isExpected(passage, start) || isModelDate(passage, start)) return true;
    if (passage.isDigits(start) && end > start + 1) return false;
    const isBeside = (link: number, other: number): boolean => {
      const isLink = this.numbers.ranges.read(passage, link) !== undefined || passage.at(link).key === ",";
      return isLink && Math.abs(Number(passage.at(other).key) - value) <= MOST_APART;
    };
    if (previous === start - 1 && isBeside(start - 1, start - 2)) return true;
    const isBracketed = passage.at(start - 1).key === "(" && /^[)\-–]$/.test(passage.at(end).key);
    const hasWeakCue = isBracketed || this.weak.precedes(passage, start);
    if (looksLikeYear(value)) return hasWeakCue || standsApart(passage, start, { value, end });
    if (hasWeakCue && value === MILLENNIUM && passage.isPause(end)) return true;
    return hasWeakCue && isBeside(end, end + 1) && looksLikeYear(Number(passage.at(end + 1).key));
  }
}

/** Whether it ends a clause after a mark, as in a citation, or is recent and ends one after a common word. */
function standsApart(passage: Passage, start: number, { value, end }: Reading<number>): boolean {
  if (value < 1900 || !passage.isPause(end) || passage.isDigits(end + 1)) return false;
  const { kind, key, text } = passage.at(start - 1);
  if (kind !== "letters") return /^[,;(=<>]?$/.test(key) && !passage.isDigits(start - 2);
  return value >= RECENT.first && value <= RECENT.last && text === text.toLowerCase();
}

/** Whether marks tie it to digits that are no other year, as in a telephone number. */
function isInCode(passage: Passage, start: number, end: number): boolean {
  const isTied = (link: number, other: number, lengths: readonly number[]): boolean =>
    passage.isLink(link, "-/–") && passage.isDigits(other) && !lengths.includes(passage.at(other).key.length);
  return isTied(start - 1, start - 2, [4]) || isTied(end, end + 1, [2, 4]);
}

function isModelDate(passage: Passage, place: number): boolean {
  const id = passage.wordAt(place)?.id ?? 0;
  return passage.named.some(({ type, words }) => type === "DATE" && words.includes(id));
}
