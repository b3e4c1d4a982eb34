/** The values of entities, as they are stored. In MISC they are `NEDate`, `NEPercent`, or `NEAmount` and `NECurrency`. */
import type { EntityValue } from "@hondo/sentence";
import * as v from "valibot";

export const ENTITY_VALUE = v.union(
  [
    v.pipe(v.string(), v.regex(/^\d{4}(?:-\d\d){0,2}$/, "expected a date such as 2024-03-15, 2024-03 or 2024")),
    v.looseObject({
      amount: v.number(),
      currency: v.optional(v.pipe(v.string(), v.regex(/^[A-Z]{3}$/, "expected a code such as EUR"))),
    }),
    v.number(),
  ],
  "expected a date, an amount with its currency, or a percentage",
);

export const isValueItem = (item: string): boolean => /^NE(?:Date|Percent|Amount|Currency)=/.test(item);

export function itemsOfValue(value?: EntityValue): string[] {
  if (value === undefined) return [];
  if (typeof value === "string") return [`NEDate=${value}`];
  if (typeof value === "number") return [`NEPercent=${value}`];
  return [`NEAmount=${value.amount}`, ...(value.currency === undefined ? [] : [`NECurrency=${value.currency}`])];
}

/** Items that make no value are someone else's, and are left alone. */
export function valueInMisc(misc?: string): EntityValue | undefined {
  if (!misc?.includes("NE")) return undefined;
  const items = misc.split("|").filter(isValueItem);
  if (items.length === 0) return undefined;
  const text = (key: string): string | undefined => items.find((item) => item.startsWith(key))?.slice(key.length);
  const number = (key: string): number | undefined => {
    const found = Number(text(key) ?? NaN);
    return Number.isFinite(found) && text(key) !== "" ? found : undefined;
  };
  const currency = text("NECurrency=");
  const value = text("NEDate=") ??
    number("NEPercent=") ?? { amount: number("NEAmount="), ...(currency && { currency }) };
  return v.is(ENTITY_VALUE, value) ? value : undefined;
}
