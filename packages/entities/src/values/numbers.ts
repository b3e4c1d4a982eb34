/** Reads numbers in figures, in words or in both: `1.250,50`, `two and a half million`, `3万5000`. */
import type { NumberWords } from "@hondo/languages";
import { readFigures } from "./figures.js";
import type { Passage, Reading } from "./passage.js";
import { Phrases } from "./phrases.js";

export interface NumberReading extends Reading<number> {
  /** The scale that it ends in, or else 1. */
  scale: number;
}

/** A part of a whole number. Those of "two thousand three hundred and five" are 2,000, 300 and 5. */
interface Term {
  value: number;
  /** The greatest scale in it, or else 1. */
  scale: number;
  /** What is added to it must be less. */
  room: number;
}

/** Beyond any number that people write out. */
const MOST_PIECES = 60;

const sumOf = (terms: readonly Term[]): number => terms.reduce((sum, { value }) => sum + value, 0);
const roomAfter = (cardinal: number): number => [100, 10].find((place) => cardinal % place === 0) ?? 0;

/** Takes away the noise of binary fractions, by which 1.1 million would be 1100000.0000000002. */
export const rounded = (value: number): number => Number(value.toPrecision(15)) || 0;

export class NumberReader {
  readonly ranges: Phrases<true>;
  readonly scales: Phrases<number>;
  readonly cardinals: Phrases<number>;
  readonly half: Phrases<true>;
  readonly articles: Phrases<true>;
  private readonly bareScales: Phrases<true>;
  private readonly shortScales: Phrases<number>;
  private readonly and: Phrases<true>;
  private readonly barePoint: Phrases<true>;
  private readonly point: Phrases<true>;
  private readonly denominators: Phrases<number>;
  private readonly denominatorEnding: Phrases<true>;
  readonly beforeFraction: Phrases<true>;
  private readonly afterFraction: Phrases<true>;
  private readonly signs: Phrases<number>;
  private readonly vagueBefore: Phrases<true>;
  private readonly vagueAfter: Phrases<true>;

  constructor(
    readonly words: NumberWords,
    private readonly decimalMark = words.decimalMark,
  ) {
    this.ranges = Phrases.list(`${words.ranges}, -, –, —, ~`);
    this.scales = Phrases.table(words.scales);
    this.cardinals = Phrases.table(words.cardinals);
    this.half = Phrases.list(words.half);
    this.articles = Phrases.list(words.articles);
    this.bareScales = Phrases.list(words.bareScales);
    this.shortScales = Phrases.table(words.shortScales);
    this.and = Phrases.list(words.and);
    this.barePoint = Phrases.list(words.barePoint);
    this.point = Phrases.list(words.point);
    this.denominators = Phrases.table(words.denominators);
    this.denominatorEnding = Phrases.list(words.denominatorEnding);
    this.beforeFraction = Phrases.list(words.beforeFraction);
    this.afterFraction = Phrases.list(words.afterFraction);
    this.signs = Phrases.table(words.signs);
    this.vagueBefore = Phrases.list(words.vague?.before);
    this.vagueAfter = Phrases.list(words.vague?.after);
  }

  /** The words that a number may start with. */
  get firstKeys(): string[] {
    const tables = [this.cardinals, this.bareScales, this.articles, this.half, this.barePoint, this.signs];
    return tables.flatMap(({ firstKeys }) => firstKeys);
  }

  /** The number that starts there, unless it is only a part of one that cannot be read. */
  read(passage: Passage, start: number): NumberReading | undefined {
    const number = this.fraction(passage, start) ?? this.mixed(passage, start);
    if (!number || this.vagueAfter.read(passage, number.end)) return undefined;
    const goesOn = passage.at(number.end).kind === "ideograph" && this.isNumeral(passage, number.end);
    const startsOtherWord =
      passage.startsToken(number.end) &&
      !passage.startsToken(number.end + 1) &&
      !this.isNumeral(passage, number.end + 1);
    return goesOn && !startsOtherWord ? undefined : number;
  }

  /** 1 or -1, and the place after the sign if there is one. A hyphen may also be a range's, or open an aside. */
  sign(passage: Passage, start: number): Reading<number> {
    const { key } = passage.at(start);
    if (key !== "-" && key !== "−") return this.signs.read(passage, start) ?? { value: 1, end: start };
    const before = passage.at(start - 1);
    const isFree = !passage.isAttached(start) || before.kind === "ideograph" || /^[(:=]$/.test(before.key);
    const isRange = before.kind === "digits" || before.key === "%";
    const isMinus = isFree && !isRange && passage.isAttached(start + 1) && !opensAside(passage, start);
    return isMinus ? { value: -1, end: start + 1 } : { value: 1, end: start };
  }

  /** Whether the word goes on with a number before it. A word for one may be an article, and so does not count. */
  continuesNumber(passage: Passage, place: number): boolean {
    const { kind } = passage.at(place);
    if (kind !== "letters" && kind !== "ideograph") return false;
    if (kind === "ideograph") return this.isNumeral(passage, place - 1) && !passage.startsToken(place);
    const before = passage.isLink(place - 1, "-") ? place - 2 : place - 1;
    const isOne = this.cardinals.read(passage, before)?.value === 1;
    return this.isNumeral(passage, place) && this.isNumeral(passage, before) && !isOne;
  }

  /** A number without a fraction in words. */
  whole(passage: Passage, start: number): NumberReading | undefined {
    if (!passage.isDigits(start) && !this.startsNumber(passage, start)) return undefined;
    let terms: Term[] = [];
    let found: NumberReading | undefined;
    /** What had been read before the last "and", which may turn out to stand between two numbers. */
    let beforeAnd: NumberReading | undefined;
    let place = start;
    while (place < start + MOST_PIECES) {
      const last = terms.at(-1);
      const scale = this.scales.read(passage, place);
      if (scale) {
        const larger = terms.filter((term) => term.scale >= scale.value);
        const value = (larger.length < terms.length ? sumOf(terms.slice(larger.length)) : 1) * scale.value;
        // English has "fifteen hundred", but in Chinese a scale under ten thousand takes one digit.
        if (this.words.dropsLastScale && scale.value < 1e4 && value >= 10 * scale.value && !passage.isDigits(place - 1))
          break;
        if (value >= (larger.at(-1)?.room ?? Infinity)) return beforeAnd;
        terms = [...larger, { value, scale: scale.value, room: scale.value }];
        found = { value: sumOf(terms), end: scale.end, scale: scale.value };
      } else {
        const next = last && (!this.words.joinsOnlyTens || last.room === 10) ? this.and.skip(passage, place) : place;
        const term = this.term(passage, next, last);
        if (!term) break;
        if (next > place) beforeAnd = found;
        terms.push(term.value);
        found = { value: sumOf(terms), end: term.end, scale: 1 };
      }
      place = afterHyphen(passage, found.end);
    }
    return found;
  }

  /** Digits that are said one at a time, or in small groups. */
  digits(passage: Passage, start: number): Reading<string> {
    let value = "";
    let end = start;
    for (let last = 0; end < start + MOST_PIECES;) {
      const next = this.cardinals.read(passage, last > 0 ? this.and.skip(passage, afterHyphen(passage, end)) : end);
      if (!next) break;
      const digits = String(next.value);
      value = (next.value < last ? value.slice(0, -digits.length) : value) + digits;
      last = next.value < 20 ? 0 : roomAfter(next.value);
      end = next.end;
    }
    return { value, end };
  }

  private isNumeral(passage: Passage, place: number): boolean {
    return (this.cardinals.read(passage, place) ?? this.scales.read(passage, place)) !== undefined;
  }

  private startsNumber(passage: Passage, start: number): boolean {
    if (passage.at(start).kind === "mark") return passage.isDigits(start + 1);
    if (this.cardinals.read(passage, start)) return true;
    if (this.bareScales.read(passage, start))
      return !this.vagueBefore.precedes(passage, start) && !this.vagueBefore.read(passage, start - 1);
    return this.articles.read(passage, start) !== undefined && this.scales.read(passage, start + 1) !== undefined;
  }

  /** The cardinal or the figures there, if they can be added to the last term. */
  private term(passage: Passage, place: number, last?: Term): Reading<Term> | undefined {
    const { dropsLastScale } = this.words;
    const figures = readFigures(passage, place, this.decimalMark);
    const number = figures ?? this.cardinals.read(passage, place);
    if (!number) {
      const article = last ? undefined : this.articles.read(passage, place);
      return article && { value: { value: 1, scale: 1, room: 0 }, end: article.end };
    }
    let { value } = number;
    if (last) {
      if (value >= last.room || (value === 0 && !dropsLastScale)) return undefined;
      const isLast = !this.scales.read(passage, number.end);
      if (figures && (last.scale === 1 || (isLast && !passage.isAttached(place)))) return undefined;
      if (dropsLastScale && isLast && value < 10 && last.scale > 10) value *= last.room / 10;
    }
    // A zero between two terms only holds the place of those that are left out.
    const room = value === 0 ? (last?.room ?? 0) : figures || value < 20 ? 0 : roomAfter(value);
    return { value: { value, scale: 1, room }, end: number.end };
  }

  /** `3/4`, "half" or "three quarters", alone. */
  bareFraction(passage: Passage, start: number): Reading<number> | undefined {
    if (passage.isDigits(start)) {
      if (!passage.isLink(start + 1, "/⁄") || !passage.isDigits(start + 2)) return undefined;
      const value = Number(passage.at(start).key) / Number(passage.at(start + 2).key);
      return value < 1 ? { value, end: start + 3 } : undefined;
    }
    const { kind, key } = passage.at(start);
    if (kind === "mark") {
      const parts = /^(\d)⁄(\d)$/.exec(key);
      return parts ? { value: Number(parts[1]) / Number(parts[2]), end: start + 1 } : undefined;
    }
    const half = this.half.read(passage, start);
    if (half) return { value: 0.5, end: half.end };
    const article = this.articles.read(passage, start);
    const numerator = article ? { value: 1, end: article.end } : this.whole(passage, start);
    const denominator = numerator && this.denominator(passage, afterHyphen(passage, numerator.end));
    return denominator && { value: numerator.value / denominator.value, end: denominator.end };
  }

  private denominator(passage: Passage, start: number): Reading<number> | undefined {
    const number = this.words.denominatorEnding === undefined ? undefined : this.whole(passage, start);
    const ending = number && number.value > 1 && this.denominatorEnding.read(passage, number.end);
    return ending ? { value: number.value, end: ending.end } : this.denominators.read(passage, start);
  }

  private fraction(passage: Passage, start: number): NumberReading | undefined {
    const fraction = this.bareFraction(passage, start);
    if (!fraction) return undefined;
    const scaled = this.scaled(passage, { ...fraction, end: this.afterFraction.skip(passage, fraction.end) });
    return scaled.scale > 1 ? scaled : { ...fraction, scale: 1 };
  }

  /** A whole number with whatever follows it: a short scale, decimals in words or a fraction. */
  private mixed(passage: Passage, start: number): NumberReading | undefined {
    const whole = this.whole(passage, start);
    if (!whole) return this.withDecimals(passage, this.barePoint.read(passage, start) && { value: 0, end: start });
    const inFigures = passage.isDigits(whole.end - 1);

    const short = inFigures ? this.shortScales.read(passage, whole.end) : undefined;
    // The letter of "T-shirt" or "M&A" is no scale.
    const endsWord = (end: number): boolean =>
      !passage.isAttached(end) || passage.isPause(end) || /^[\p{Sc}%"”\p{sc=Han}]$/u.test(passage.at(end).key);
    if (short && (passage.isAttached(whole.end) || endsWord(short.end)))
      return { value: whole.value * short.value, end: short.end, scale: short.value };

    const next = this.beforeFraction.skip(passage, whole.end);
    const fraction = next > whole.end || inFigures ? this.bareFraction(passage, next) : undefined;
    if (fraction) {
      const sum = { value: whole.value + fraction.value * whole.scale, end: fraction.end };
      return whole.scale > 1 ? { ...sum, scale: whole.scale } : this.scaled(passage, sum);
    }

    return inFigures ? whole : (this.withDecimals(passage, whole) ?? whole);
  }

  /** A whole number with the decimals in words that follow it, if any do. */
  private withDecimals(passage: Passage, whole?: Reading<number>): NumberReading | undefined {
    const point = whole && this.point.read(passage, whole.end);
    if (!point || passage.isDigits(point.end)) return undefined;
    const digits = this.digits(passage, point.end);
    const asWhole = this.whole(passage, point.end);
    const decimals = asWhole?.scale === 1 && asWhole.end > digits.end && !this.words.dropsLastScale ? asWhole : digits;
    if (decimals.end === point.end) return undefined;
    return this.scaled(passage, { value: whole.value + Number(`0.${decimals.value}`), end: decimals.end });
  }

  /** Multiplies a number by the scales that follow it. */
  scaled(passage: Passage, { value, end }: Reading<number>): NumberReading {
    let scale = 1;
    for (let next; (next = this.scales.read(passage, end)) && next.value > scale; end = next.end) {
      scale = next.value;
      value *= scale;
    }
    return { value, end, scale };
  }
}

/** Steps over the hyphen of "twenty-five" or "$5-million", but not over that of a range in figures. */
export const afterHyphen = (passage: Passage, place: number): number =>
  passage.isBetween(place, "-") && passage.at(place + 1).kind === "letters" ? place + 1 : place;

/** Whether a later hyphen closes what this one opens, as in "the rest -5% of all- stayed". */
function opensAside(passage: Passage, start: number): boolean {
  for (let place = start + 2; place < Math.min(passage.length, start + MOST_PIECES); place++)
    if (passage.at(place).key === "-" && passage.isAttached(place))
      if (!passage.isAttached(place + 1) || passage.isPause(place + 1)) return true;
  return false;
}
