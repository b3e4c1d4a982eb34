/** Reads dates: those that name their year, and with the text's own date also those that do not. */
import type { DateWords } from "@hondo/languages";
import { feastDate, isoDate, relativeDate, type Direction } from "./calendar.js";
import { DatePatterns, type Match } from "./date-patterns.js";
import { slotsOf } from "./date-slots.js";
import type { NumberReader } from "./numbers.js";
import { readNumericDate, type DateOrder } from "./numeric-dates.js";
import type { Passage } from "./passage.js";
import { Phrases } from "./phrases.js";
import { countsNoun, YearJudge } from "./years.js";

type Kind = "idiom" | "place" | "date" | "year" | "relative" | "past" | "future";

const ANY_YEAR = /(?<!\d)(?:1\d|20)\d\d(?!\d)/;
const DIRECTIONS: Partial<Record<Kind, Direction>> = { past: -1, future: 1 };

/** What only looks like a date has no type. */
export interface DateReading {
  type?: "DATE" | "LOC";
  value?: string;
  end: number;
}

interface Settings {
  order?: DateOrder;
  today?: Date;
  /** Whether a sum or a percentage starts there, whose number is then no day or year. */
  isQuantity: (passage: Passage, place: number) => boolean;
}

export class DateReader {
  readonly clues: readonly string[];
  private readonly patterns: DatePatterns<Kind>;
  private readonly years: YearJudge;
  private readonly months: Phrases<number>;
  private readonly homonyms: Phrases<true>;
  private readonly notAfter: Phrases<true>;
  private readonly notBefore: Phrases<true>;

  constructor(
    private readonly words: DateWords,
    private readonly numbers: NumberReader,
    private readonly settings: Settings,
  ) {
    this.patterns = new DatePatterns(slotsOf(words, numbers));
    this.patterns.add("place", words.places);
    this.patterns.add("date", words.patterns);
    this.patterns.add("idiom", words.idioms);
    this.patterns.add("year", ["{year}"]);
    if (settings.today)
      for (const kind of ["relative", "past", "future"] as const) this.patterns.add(kind, words[kind]);
    this.years = new YearJudge(words, numbers);
    this.months = Phrases.table(words.months);
    this.homonyms = Phrases.list(words.homonyms);
    this.notAfter = Phrases.list(words.notAfter);
    this.notBefore = Phrases.list(words.notBefore);
    this.clues = [...this.months.clues, ...Phrases.list(words.clues).clues];
  }

  get firstKeys(): string[] {
    return [...this.patterns.firstKeys, ...this.months.firstKeys];
  }

  /** `previous` is where the last date ended. */
  read(passage: Passage, start: number, previous?: number): DateReading | undefined {
    const found = this.inFigures(passage, start) ?? this.inWords(passage, start, previous);
    if (!found?.type) return found;
    const isOfOtherKind = this.notAfter.precedes(passage, start) || this.notBefore.read(passage, found.end);
    return isOfOtherKind ? { end: found.end } : found;
  }

  private inFigures(passage: Passage, start: number): DateReading | undefined {
    const found = readNumericDate(passage, start, {
      months: this.months,
      order: this.settings.order ?? this.words.order,
      isExpected: () => this.years.isExpected(passage, start),
    });
    return found && { type: "DATE", ...found };
  }

  private inWords(passage: Passage, start: number, previous?: number): DateReading | undefined {
    const match = this.patterns.matches(passage, start).find((one) => this.holds(passage, start, one, previous));
    if (!match) return undefined;
    const { kind } = match;
    // The point of a month's abbreviation may be the sentence's own.
    const end = passage.at(match.end - 1).key === "." && passage.startsToken(match.end - 1) ? match.end - 1 : match.end;
    if (kind === "idiom") return { end };
    return kind === "place" ? { type: "LOC", end } : { type: "DATE", value: this.valueOf(passage, match), end };
  }

  /** Whether the words around a match let it be what its pattern says. */
  private holds(passage: Passage, start: number, match: Match<Kind>, previous?: number): boolean {
    const { kind, parts, places, end } = match;
    if (kind === "idiom") return true;
    const last = Math.max(...Object.values(places));
    if (this.settings.isQuantity(passage, last)) return false;
    if (parts.feast !== undefined) return true;
    if (parts.year !== undefined && parts.month === undefined) {
      const year = { value: parts.year, end };
      return kind === "year"
        ? this.years.isBareYear(passage, start, year, previous)
        : this.years.isNamedYear(passage, start, year);
    }
    if (places.month === undefined) return passage.startsToken(start);

    const hasCapital = /^\p{Lu}/u.test(passage.at(places.month).text);
    if (kind === "place") return hasCapital;
    if (last === places.year && /^\d{4}$/.test(passage.at(last).key)) return true;
    if (this.homonyms.read(passage, places.month) && !hasCapital) return false;
    const endsInNumber = last === places.year || last === places.day;
    if (!endsInNumber || passage.at(end - 1).kind === "ideograph") return true;
    const opensRange = last === places.year && this.numbers.ranges.read(passage, end) && passage.isDigits(end + 1);
    return !countsNoun(passage, end, last === places.year) && !opensRange && !this.numbers.scales.read(passage, end);
  }

  private valueOf(passage: Passage, { kind, parts }: Match<Kind>): string | undefined {
    const { year, month, day, feast } = parts;
    if (year !== undefined)
      return feast === undefined
        ? isoDate(year, month, day)
        : feastDate(year, Object.values(this.words.feasts ?? {})[feast]);
    const { today } = this.settings;
    if (!today) return undefined;
    const value = relativeDate(parts, DIRECTIONS[kind] ?? 0, today);
    return value === undefined || (kind === "date" && speaksOfOtherYear(passage, value, today)) ? undefined : value;
  }
}

/** Whether the sentence puts a day in doubt that was taken to be the nearest: by naming a year, or by its tense. */
function speaksOfOtherYear(passage: Passage, day: string, today: Date): boolean {
  if (passage.matches(ANY_YEAR)) return true;
  const finite = passage.sentence.words.filter(({ feats }) => feats.VerbForm === "Fin");
  const wrongTense = Date.parse(day) > today.getTime() ? "Past" : "Fut";
  return finite.length > 0 && finite.every(({ feats }) => feats.Tense === wrongTense);
}
