/** Reads dates that are written with slashes, hyphens or points: `23/11/2022`, `2022-11-23`, `23-Nov-22`, `Nov/2022`. */
import type { DateWords } from "@hondo/languages";
import type { Word } from "@hondo/sentence";
import { fullYear, isoDate } from "./calendar.js";
import { YEARS } from "./date-slots.js";
import type { Passage, Reading } from "./passage.js";
import type { Phrases } from "./phrases.js";

export type DateOrder = DateWords["order"];

const SEPARATORS = ["/", "-", "."];

/**
 * By its shape, the orders in which a date may be. `Y` is four digits, `n` one or two, and `M` a month's name. Where
 * more than one order gives a day, the writer's own decides.
 */
const ORDERS: Partial<Record<string, readonly string[]>> = {
  Ynn: ["YMD"],
  nnY: ["DMY", "MDY"],
  nnn: ["DMY", "MDY", "YMD"],
  nMY: ["DMY"],
  nMn: ["DMY"],
  MnY: ["MDY"],
  Mnn: ["MDY"],
  YMn: ["YMD"],
  YnM: ["YDM"],
  MYn: ["MYD"],
  nYM: ["DYM"],
  MY: ["MY"],
  YM: ["YM"],
  nY: ["MY"],
  Yn: ["YM"],
};

interface Field {
  shape: "Y" | "n" | "M";
  value: number;
  digits: number;
}

function fieldAt(passage: Passage, place: number, months: Phrases<number>): Field | undefined {
  const { kind, key } = passage.at(place);
  if (kind !== "digits") {
    const month = months.read(passage, place);
    return month && { shape: "M", value: month.value, digits: 0 };
  }
  const value = Number(key);
  if (key.length <= 2) return { shape: "n", value, digits: key.length };
  return key.length === 4 && value >= YEARS.first && value <= YEARS.last ? { shape: "Y", value, digits: 4 } : undefined;
}

function inOrder(fields: readonly Field[], order: string): string | undefined {
  const field = (letter: string): Field | undefined => fields[order.indexOf(letter)];
  const { value = 0, digits = 0 } = field("Y") ?? {};
  const year = digits === 4 ? value : digits === 2 ? fullYear(value) : undefined;
  return year === undefined ? undefined : isoDate(year, field("M")?.value, field("D")?.value);
}

/** Versions, sections and scores look like short dates, and the numbers of laws like months. */
function isDoubtful(fields: readonly Field[], shape: string, separator: string, before?: Word): boolean {
  const isPadded = fields.every(({ digits }) => digits >= 2);
  if (shape === "nnn") return separator === "." || (separator === "-" && !isPadded);
  const mayBeNumbered = before && !["ADP", "AUX", "VERB"].includes(before.upos ?? "") && before.form !== ":";
  return shape === "nY" && (separator === "." || !isPadded || Boolean(mayBeNumbered));
}

/** `1998-02`, `2011-12` and `2014/5` may be two years. */
function mayBeSeason(year: Field, { value, digits }: Field): boolean {
  const period = 10 ** digits;
  const yearsLater = (value - (year.value % period) + period) % period;
  return yearsLater > 0 && yearsLater <= (digits === 1 ? 2 : 12);
}

/** `isExpected` says whether a word before it calls for a date. A date that can be read in two ways may have no value. */
export function readNumericDate(
  passage: Passage,
  start: number,
  { months, order, isExpected }: { months: Phrases<number>; order: DateOrder; isExpected: () => boolean },
): Reading<string | undefined> | undefined {
  const separator = passage.at(start + 1).key;
  if (!SEPARATORS.includes(separator)) return undefined;
  // Text that is already cut into tokens has a space on both sides of each mark.
  const isSpaced = !passage.isAttached(start + 1);
  const separates = (place: number): boolean =>
    passage.at(place).key === separator && [place, place + 1].every((one) => passage.isAttached(one) !== isSpaced);
  if (!separates(start + 1) || (separates(start - 1) && passage.isDigits(start - 2))) return undefined;
  const fields: Field[] = [];
  let end = start - 1;
  do {
    const field = fieldAt(passage, end + 1, months);
    if (!field) return undefined;
    fields.push(field);
    end += 2;
  } while (fields.length <= 3 && separates(end) && (fields.length < 3 || passage.isDigits(end + 1)));

  const shape = fields.map((field) => field.shape).join("");
  if (isSpaced && (fields.length < 3 || !shape.includes("Y") || separator === ".")) return undefined;
  if (isDoubtful(fields, shape, separator, passage.wordAt(start - 1)) && !isExpected()) return undefined;
  if (shape === "Yn" && (separator === "." || mayBeSeason(fields[0], fields[1]))) return undefined;

  const orders = (ORDERS[shape] ?? []).filter((one) => shape !== "nnn" || one !== "YMD" || order === "YMD");
  const values = new Set(orders.flatMap((one) => inOrder(fields, one) ?? []));
  if (values.size === 0) return undefined;
  const own = orders.includes(order) ? inOrder(fields, order) : undefined;
  return { value: own ?? (values.size === 1 ? [...values][0] : undefined), end };
}
