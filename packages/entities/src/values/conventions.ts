/** What a user may say of a text, so that more of its values can be read. */
import { OptionError } from "@hondo/io";
import { dayOf } from "./calendar.js";
import type { DateOrder } from "./numeric-dates.js";

/** `LoadOptions` says what each means. */
export interface ValueOptions {
  values?: boolean;
  locale?: string;
  today?: string;
}

/** Whatever is absent follows the language. */
export interface Conventions {
  order?: DateOrder;
  decimalMark?: "." | ",";
  region?: string;
  today?: Date;
}

function isKnown(locale: string): boolean {
  try {
    // For a language that it does not know, Intl would take the machine's own locale.
    if (Intl.DateTimeFormat.supportedLocalesOf(locale, { localeMatcher: "lookup" }).length === 0) return false;
    const { region } = new Intl.Locale(locale);
    return !region || new Intl.DisplayNames("en", { type: "region", fallback: "none" }).of(region) !== undefined;
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

/** Throws an OptionError. */
export function checkValueOptions({ locale, today }: ValueOptions): void {
  if (locale !== undefined && !isKnown(locale))
    throw new OptionError(`locale must be a language with its region, such as en-GB or es-MX, not "${locale}".`);
  if (today !== undefined && !dayOf(today))
    throw new OptionError(`today must be a day of the calendar, written as 2024-03-15, not "${today}".`);
}

function conventionsIn(locale: string): Conventions {
  const parts = new Intl.DateTimeFormat(locale, { timeZone: "UTC" }).formatToParts(0);
  const first = parts.find(({ type }) => type === "day" || type === "month" || type === "year")?.type;
  const decimal = new Intl.NumberFormat(locale).formatToParts(0.5).find(({ type }) => type === "decimal");
  return {
    order: first === "year" ? "YMD" : first === "month" ? "MDY" : "DMY",
    decimalMark: decimal?.value === "," ? "," : ".",
    region: new Intl.Locale(locale).region,
  };
}

export const conventionsOf = ({ locale, today }: ValueOptions): Conventions => ({
  ...(locale !== undefined && conventionsIn(locale)),
  today: today === undefined ? undefined : dayOf(today),
});
