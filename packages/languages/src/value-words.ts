/** The words in which a language writes numbers, sums, percentages and dates. */

/**
 * Phrases with commas between them. `(a|b)` stands for `a`, `b` or nothing, and `[a|b]` for `a` or `b`. Letter case,
 * accents and the spaces beside a mark do not count.
 */
export type PhraseList = string;

/** What each list of phrases is worth. */
export type Worth = Readonly<Record<PhraseList, number>>;

/** Gives each phrase of a list the next number. */
export const numbered = (list: PhraseList, first = 1, step = 1): Worth =>
  Object.fromEntries(list.split(",").map((phrase, i) => [phrase, first + i * step]));

export interface NumberWords {
  /** It settles `1,250`, where no locale does. */
  decimalMark: "." | ",";
  /** These add up. */
  cardinals: Worth;
  /** These multiply what comes before them. */
  scales: Worth;
  /** Scales that need nothing before them. */
  bareScales?: PhraseList;
  /** Scales that only follow figures, as in `5bn`. */
  shortScales: Worth;
  /** These mean one, but only before a scale or a denominator. */
  articles?: PhraseList;
  /** Between the parts of a whole number. */
  and?: PhraseList;
  /** Whether `and` only stands between tens and units. */
  joinsOnlyTens?: boolean;
  /** Whether a last digit belongs to the place below the scale before it, so that "three thousand five" is 3,500. */
  dropsLastScale?: boolean;
  point: PhraseList;
  /** A point that needs no zero before it. */
  barePoint?: PhraseList;
  half: PhraseList;
  denominators?: Worth;
  /** Makes a denominator of the number before it. */
  denominatorEnding?: PhraseList;
  /** Between a whole number and its fraction, and between a fraction and its scale. */
  beforeFraction?: PhraseList;
  afterFraction?: PhraseList;
  signs?: Worth;
  /** A bare scale is no exact number after the first of these, and no number is exact before the second. */
  vague?: { before?: PhraseList; after?: PhraseList };
  /** Between the ends of a range, or the last items of a list. */
  ranges: PhraseList;
}

/** Currencies that share a name or a sign. `unknown` is for those that have no code, or had several. */
export type CurrencyFamily = "$" | "¥" | "dollar" | "peso" | "pound" | "franc" | "crown" | "rupee" | "yuan" | "unknown";

/** By ISO 4217 code or by family. */
export type CurrencyNames = Readonly<Partial<Record<Uppercase<string> | CurrencyFamily, PhraseList>>>;

export interface MoneyWords {
  /** These follow the number. */
  names: CurrencyNames;
  /** These may also go before it, as the signs and codes of all languages do. */
  signs?: CurrencyNames;
  /** Of a hundredth. */
  cents: CurrencyNames;
  /** Of a tenth. */
  dimes?: CurrencyNames;
  /** Parts of a unit that are only money after a sum. */
  change?: Worth;
  /** Between a large number and its currency, and between a sum and its cents. */
  of?: PhraseList;
  beforeCents?: PhraseList;
  /** Opens a range, in which a number after a sum is not its cents. */
  between?: PhraseList;
  /** Names that are also common words. They are money after figures, a number over ten, or a cue. */
  homonyms: PhraseList;
  /** Names that also measure things. They are money after a cue, or in millions of nothing else. */
  measures: PhraseList;
  /** Words of paying and prices. */
  cues: PhraseList;
  /** The currency that a family's name means, unless the locale has another or the sentence matches `abroad`. */
  usual: Readonly<Partial<Record<CurrencyFamily, string>>>;
  abroad: RegExp;
}

/** Each with the percentage that one of it is. */
export interface PercentWords {
  after: Worth;
  before?: Worth;
  /** After a number of tenths. */
  tenths?: PhraseList;
  /** Those that need no number. */
  alone?: Worth;
}

/**
 * A pattern is a phrase with slots in braces.
 *
 * - `day` is any day of a month, `dd` one in figures, and `nth` one in an ordinal word.
 * - `month` is a month's name, and `mm` its number in figures or words, or an ordinal.
 * - `year` is a whole year, `yyyy` one in four figures, and `spelledYear` one in words. `yy` is two figures, and `lateYy`
 *   two from 50 up. `earlyYear` is three figures, and `lastYy` two that end a clause. `saidYy` is two digits that
 *   no count would have, and `freeYy` any two that follow no name. `eraYear` and `reignYear` are an era or a reign with its year.
 * - `thatDay`, `thatWeek`, `thatMonth`, `thatYear`, `weekday` and `feast` are phrases of the tables of those names.
 * - `days`, `weeks`, `months` and `years` are numbers of them.
 */
export type DatePattern = string;

/** With a `weekday`, from 1 for Monday, it is the first such one from that day on. */
export type Feast = { month: number; day: number; weekday?: number } | { afterEaster: number };

export interface DateWords {
  /** Of a date in figures, where no locale says otherwise. */
  order: "DMY" | "MDY" | "YMD";
  months?: Worth;
  /** Names of months that are also common words. They need a capital, or a year in figures. */
  homonyms?: PhraseList;
  ordinals?: Worth;
  /** After a day in figures. */
  ordinalEndings?: PhraseList;
  /** How a year is said, besides as any number is: in two halves, or a digit at a time. */
  spellsYears?: "in pairs" | "by digit";
  /** In a sentence that matches this, two digits may be a year of another era. */
  otherEra?: RegExp;
  /** Each with the year before its first. */
  eras?: Worth;
  /** The same, for those whose months are lunar. */
  reigns?: Worth;
  feasts?: Readonly<Record<PhraseList, Feast>>;
  patterns: readonly DatePattern[];
  /** A date without figures or the name of a month has one of these. */
  clues: PhraseList;
  /** A number alone is a year after a strong cue. After a weak one, it must also look like a year. */
  yearCues: { strong: PhraseList; weak?: PhraseList };
  /** A round number of years before these is a length of time. */
  durations?: PhraseList;
  /** After these it is one too, or else a decade. */
  notRoundAfter?: PhraseList;
  /** What stands beside a date of another calendar, or a number that is no date. */
  notAfter?: PhraseList;
  notBefore: PhraseList;
  /** These look like dates, and are none. */
  idioms: readonly DatePattern[];
  /** Places that are named after a day. */
  places?: readonly DatePattern[];
  /** From Monday. */
  weekday: Worth;
  /** Each with its distance from the present one. */
  thatDay: Worth;
  thatWeek?: Worth;
  thatMonth: Worth;
  thatYear: Worth;
  /** Patterns that need the text's own date: those that say by themselves where they lie, and those before and after it. */
  relative: readonly DatePattern[];
  past: readonly DatePattern[];
  future: readonly DatePattern[];
}

export interface ValueWords {
  numbers: NumberWords;
  money: MoneyWords;
  percentages: PercentWords;
  dates: DateWords;
}
