/** Reads what the slots of a date's pattern stand for. `DatePattern` in @hondo/languages says what each one is. */
import type { DateWords, Worth } from "@hondo/languages";
import { fullYear, type DateParts } from "./calendar.js";
import { isSeparator } from "./figures.js";
import { afterHyphen, type NumberReader } from "./numbers.js";
import type { Passage, Reading } from "./passage.js";
import { Phrases } from "./phrases.js";

type Read = (passage: Passage, start: number) => Reading<number> | undefined;

export interface Slot {
  part: keyof DateParts;
  read: Read;
  /** The words that it may start with, besides those of numbers. */
  firstKeys?: readonly string[];
}

/** Years beyond these are rarer than other numbers of four digits. */
export const YEARS = { first: 1000, last: 2199 };
/** "5,000 years ago" names no year. */
const MOST_COUNTED = 100;
const LONGEST_ERA = 200;

const either =
  (...choices: Read[]): Read =>
  (passage, start) => {
    for (const read of choices) {
      const found = read(passage, start);
      if (found) return found;
    }
    return undefined;
  };

const within =
  (least: number, most: number, read: Read): Read =>
  (passage, start) => {
    const found = read(passage, start);
    return found && Number.isInteger(found.value) && found.value >= least && found.value <= most ? found : undefined;
  };

function tableSlot(part: Slot["part"], table?: Worth, around = (read: Read): Read => read): Slot {
  const known = Phrases.table(table);
  return { part, read: around((passage, start) => known.read(passage, start)), firstKeys: known.firstKeys };
}

/** So many digits, which are no part of a time of day or of a longer number. A comma may go before a year. */
const digits =
  (fewest: number, most = fewest): Read =>
  (passage, start) => {
    const { kind, key } = passage.at(start);
    if (kind !== "digits" || key.length < fewest || key.length > most) return undefined;
    const goesOn = isSeparator(passage, start + 1) || (passage.isLink(start + 1, ":") && passage.isDigits(start + 2));
    return goesOn && passage.at(start + 2).key.length !== 4 ? undefined : { value: Number(key), end: start + 1 };
  };

/** Older Spanish and Portuguese texts write `1.998`. */
const groupedYear: Read = (passage, start) => {
  const [thousands, rest] = [passage.at(start).key, passage.at(start + 2).key];
  const fits = passage.isLink(start + 1, ".") && /^(?:1[89]|20)\d\d$/.test(thousands + rest) && rest.length === 3;
  return fits ? { value: Number(thousands + rest), end: start + 3 } : undefined;
};

const twoDigits = digits(2);
const shortYear: Read = (passage, start) => {
  const found = twoDigits(passage, start);
  const value = found && fullYear(found.value);
  return value === undefined ? undefined : { value, end: start + 1 };
};

export function slotsOf(words: DateWords, numbers: NumberReader): Readonly<Record<string, Slot>> {
  const endings = Phrases.list(words.ordinalEndings);
  const spelled: Read = (passage, start) => (passage.isDigits(start) ? undefined : numbers.whole(passage, start));
  const article: Read = (passage, start) => numbers.articles.read(passage, start) && { value: 1, end: start + 1 };
  const count = within(1, MOST_COUNTED, either(digits(1, 3), spelled, article));

  const dayDigits = digits(1, 2);
  const dayInFigures = within(1, 31, (passage, start) => {
    const day = dayDigits(passage, start);
    return day && { value: day.value, end: passage.isAttached(day.end) ? endings.skip(passage, day.end) : day.end };
  });
  const nth = tableSlot("day", words.ordinals);
  const ordinal = nth.read;

  const firstPair = within(11, 20, spelled);
  const secondPair = within(10, 99, spelled);
  const inPairs: Read = (passage, start) => {
    const century = firstPair(passage, start);
    const rest = century && secondPair(passage, afterHyphen(passage, century.end));
    return rest && { value: 100 * century.value + rest.value, end: rest.end };
  };
  const byDigit: Read = (passage, start) => {
    const { value, end } = numbers.digits(passage, start);
    return value.length === 4 ? { value: Number(value), end } : undefined;
  };
  const spellings = { "in pairs": either(inPairs, spelled), "by digit": either(byDigit, within(2001, 2099, spelled)) };
  // A plain "thousand" is hardly ever a year.
  const spelledYear = within(YEARS.first + 1, YEARS.last, words.spellsYears ? spellings[words.spellsYears] : spelled);
  const yearInFigures = within(YEARS.first, YEARS.last, digits(4));

  const anyYear = within(1, YEARS.last, either(digits(1, 4), byDigit, spelled, ordinal));
  const countedFrom =
    (eras: Read): Read =>
    (passage, start) => {
      const era = eras(passage, start);
      const year = era && anyYear(passage, era.end);
      return year && (era.value === 0 || year.value < LONGEST_ERA)
        ? { value: era.value + year.value, end: year.end }
        : undefined;
    };
  const saidYy: Read = (passage, start) => {
    const { value, end } = numbers.digits(passage, start);
    // "Seven eight years" is a guess at a length of time.
    const isSaid =
      value.length === 2 && Number(value[1]) !== Number(value[0]) + 1 && !numbers.scales.read(passage, end);
    const year = isSaid ? fullYear(Number(value)) : undefined;
    if (year !== undefined) return { value: year, end };
    return passage.at(start).key.startsWith("0") ? shortYear(passage, start) : undefined;
  };
  const anyYy = either(shortYear, saidYy);
  const freeYy: Read = (passage, start) => {
    const year = anyYy(passage, start);
    // A name before it may be that of a reign.
    const isFree = year && !["PROPN", "NOUN"].includes(passage.wordAt(start - 1)?.upos ?? "");
    return isFree && !(words.otherEra && passage.matches(words.otherEra)) ? year : undefined;
  };
  const lastYy: Read = (passage, start) => (passage.isPause(start + 1) ? shortYear(passage, start) : undefined);

  return {
    day: { part: "day", read: either(dayInFigures, ordinal, within(1, 31, spelled)), firstKeys: nth.firstKeys },
    dd: { part: "day", read: dayInFigures },
    nth,
    month: tableSlot("month", words.months),
    mm: { part: "month", read: within(1, 12, either(dayInFigures, ordinal, spelled)), firstKeys: nth.firstKeys },
    year: { part: "year", read: either(yearInFigures, groupedYear, spelledYear) },
    yyyy: { part: "year", read: yearInFigures },
    spelledYear: { part: "year", read: spelledYear },
    yy: { part: "year", read: shortYear },
    lateYy: { part: "year", read: within(1950, 1999, shortYear) },
    earlyYear: { part: "year", read: within(100, 999, digits(3)) },
    saidYy: { part: "year", read: saidYy },
    freeYy: { part: "year", read: freeYy },
    lastYy: { part: "year", read: lastYy },
    eraYear: tableSlot("year", words.eras, countedFrom),
    reignYear: tableSlot("year", words.reigns, countedFrom),
    feast: tableSlot("feast", Object.fromEntries(Object.keys(words.feasts ?? {}).map((names, i) => [names, i]))),
    ...Object.fromEntries(
      (["weekday", "thatDay", "thatWeek", "thatMonth", "thatYear"] as const).map((part) => [
        part,
        tableSlot(part, words[part]),
      ]),
    ),
    ...Object.fromEntries((["days", "weeks", "months", "years"] as const).map((part) => [part, { part, read: count }])),
  };
}
