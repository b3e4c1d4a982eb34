/** Reads numbers in figures. Only one such as `1,250` depends on the writer's decimal mark: `1,25` and `1,250.5` do not. */
import type { Passage, Reading } from "./passage.js";

/** A whole part in groups of three, in the groups of India or in none, and then any decimals. */
const withMarks = (decimal: string, group: string): RegExp =>
  new RegExp(
    String.raw`^([1-9]\d{0,2}(?:[${group}]\d{3})+|[1-9]\d?(?:[${group}]\d\d)+[${group}]\d{3}|\d*)(?:[${decimal}](\d+))?$`,
  );
const POINT = withMarks(".", ",'’ ");
const COMMA = withMarks(",", ".'’ ");
/** Spanish handwriting and older newspapers have `1'5`. */
const APOSTROPHE = withMarks("'’", ".");
const NOTATIONS = { ".": [POINT, COMMA, APOSTROPHE], ",": [COMMA, POINT, APOSTROPHE] };

/** Nobody writes three decimals to say that there are none. */
const THOUSANDS = /^[1-9]\d{0,2},000$/;
/** A double holds no more digits exactly. */
const MOST_DIGITS = 15;
const GROUP_SPACE = /^[ \u00a0\u2009\u202f]$/;

/** Whether the piece is a mark within a number. The full-width comma is one only among full-width digits. */
export function isSeparator(passage: Passage, place: number): boolean {
  if (!passage.isDigits(place - 1) || !passage.isDigits(place + 1)) return false;
  const { text, key } = passage.at(place + 1);
  if (!passage.isLink(place, ".,'’"))
    return passage.isBetween(place, ".") || (passage.isBetween(place, ",") && key.length === 3);
  return passage.at(place).text !== "，" || text !== key;
}

function startsWithDecimalMark(passage: Passage, start: number): boolean {
  const isFree = !passage.isAttached(start) || /^[-\p{Sc}]$/u.test(passage.at(start - 1).key);
  return (
    /^[.,]$/.test(passage.at(start).text) && isFree && passage.isAttached(start + 1) && passage.isDigits(start + 1)
  );
}

export function readFigures(passage: Passage, start: number, decimalMark: "." | ","): Reading<number> | undefined {
  let end = startsWithDecimalMark(passage, start) ? start + 1 : start;
  if (!passage.isDigits(end)) return undefined;
  let written = (end > start ? passage.at(start).key : "") + passage.at(end++).key;
  while (written.length <= 2 * MOST_DIGITS) {
    const { key, gap } = passage.at(end);
    if (isSeparator(passage, end)) {
      written += key + passage.at(end + 1).key;
      end += 2;
    } else if (/^\d{3}$/.test(key) && GROUP_SPACE.test(gap) && /^[1-9]\d{0,2}(?: \d{3})*$/.test(written)) {
      written += ` ${key}`;
      end++;
    } else break;
  }
  if (written.replace(/\D/g, "").length > MOST_DIGITS) return undefined;
  for (const notation of NOTATIONS[THOUSANDS.test(written) ? "." : decimalMark]) {
    const parts = notation.exec(written);
    if (parts) return { value: Number(`0${parts[1].replace(/\D/g, "")}.${parts.at(2) ?? 0}`), end };
  }
  return undefined;
}
