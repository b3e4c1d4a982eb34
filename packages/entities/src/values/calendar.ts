/** The Gregorian calendar, reckoned in UTC so that neither the machine's time zone nor its clock plays a part. */

import type { Feast } from "@hondo/languages";

/** What a pattern's slots have read. */
export interface DateParts {
  year?: number;
  month?: number;
  day?: number;
  /** Its place in the language's table. */
  feast?: number;
  /** From 1, for Monday. */
  weekday?: number;
  /** Distances from the present one. */
  thatDay?: number;
  thatWeek?: number;
  thatMonth?: number;
  thatYear?: number;
  /** Distances in a direction that the pattern gives. */
  days?: number;
  weeks?: number;
  months?: number;
  years?: number;
}

/** Before the text's own date, neither, or after it. */
export type Direction = -1 | 0 | 1;

const DAY = 86_400_000;
/** Britain was the last of these languages' countries to reckon Easter in the new way. */
const GREGORIAN_REFORM = 1753;
/** A day without a year is taken for the nearest such day, but only if that is so near. */
const NEAR = 120 * DAY;

/** A month or a day that is out of range carries over. */
function dateOf(year: number, month: number, day: number): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date;
}

const written = (date: Date, length: 4 | 7 | 10): string => date.toISOString().slice(0, length);

/** As ISO 8601 writes a year, a month or a day. Undefined if there is no such day. */
export function isoDate(year: number, month?: number, day?: number): string | undefined {
  const date = dateOf(year, month ?? 1, day ?? 1);
  if (date.getUTCFullYear() !== year || date.getUTCMonth() + 1 !== (month ?? 1) || year < 1 || year > 9999)
    return undefined;
  return written(date, month === undefined ? 4 : day === undefined ? 7 : 10);
}

const isoDay = (date: Date): string | undefined =>
  isoDate(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());

/** Easter Sunday in the Western churches, by Lichtenberg's form of Gauss's formula. */
function easter(year: number): Date {
  const century = Math.floor(year / 100);
  const solarShift = Math.floor((3 * century + 3) / 4);
  const cycle = year % 19;
  const seed = (19 * cycle + 15 + solarShift - Math.floor((8 * century + 13) / 25)) % 30;
  const fullMoon = 21 + seed - Math.floor((seed + Math.floor(cycle / 11)) / 29);
  return dateOf(year, 3, fullMoon + 7 - dateOf(year, 3, fullMoon).getUTCDay());
}

export function feastDate(year: number, feast: Feast): string | undefined {
  if ("afterEaster" in feast)
    return year < GREGORIAN_REFORM ? undefined : isoDay(new Date(easter(year).getTime() + feast.afterEaster * DAY));
  const { month, day, weekday } = feast;
  const wait = weekday === undefined ? 0 : (weekday + 7 - dateOf(year, month, day).getUTCDay()) % 7;
  return isoDay(dateOf(year, month, day + wait));
}

/** The day that `2024-03-15` names, if it is one. */
export function dayOf(text: string): Date | undefined {
  const [year, month, day] = text.split("-").map(Number);
  return /^\d{4}-\d\d-\d\d$/.test(text) && isoDate(year, month, day) ? dateOf(year, month, day) : undefined;
}

/** The year of two digits. Those of the forties may as well be of either century. */
export const fullYear = (digits: number): number | undefined =>
  digits < 40 ? 2000 + digits : digits >= 50 ? 1900 + digits : undefined;

/** A month, or a day of one, in the year that is nearest to today in that direction. */
function nearest(today: Date, direction: Direction, month: number, day?: number): string | undefined {
  const thisYear = today.getUTCFullYear();
  const distance = (year: number): number => dateOf(year, month, day ?? today.getUTCDate()).getTime() - today.getTime();
  const year = [thisYear, thisYear - 1, thisYear + 1].find((one) =>
    direction === 0 ? Math.abs(distance(one)) <= NEAR : Math.sign(distance(one)) === direction,
  );
  return year === undefined ? undefined : isoDate(year, month, day);
}

/** The value of a date that lacks its year. It is as exact as its words: "two months ago" is a month. */
export function relativeDate(parts: DateParts, direction: Direction, today: Date): string | undefined {
  const { month, day, weekday, thatWeek } = parts;
  const thisYear = today.getUTCFullYear();
  const offset = (fixed?: number, counted?: number): number | undefined =>
    fixed ?? (counted === undefined ? undefined : direction * counted);

  const years = offset(parts.thatYear, parts.years);
  if (years !== undefined) return isoDate(thisYear + years, month, day);
  if (month !== undefined) return nearest(today, direction, month, day);

  const months = offset(parts.thatMonth, parts.months);
  if (months !== undefined) {
    const first = dateOf(thisYear, today.getUTCMonth() + 1 + months, 1);
    return isoDate(first.getUTCFullYear(), first.getUTCMonth() + 1, day);
  }

  let days = offset(parts.thatDay, parts.days ?? 7 * (parts.weeks ?? 0)) ?? 0;
  if (weekday !== undefined) {
    const ahead = weekday - (today.getUTCDay() || 7);
    days = ahead + 7 * (thatWeek ?? (Math.sign(ahead) === direction ? 0 : direction));
  }
  return isoDay(new Date(today.getTime() + days * DAY));
}
