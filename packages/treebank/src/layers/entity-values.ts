/** The values and scores of entities, as they are stored. MISC has `NEDate`, `NEPercent`, `NEAmount`, `NECurrency` and `NEScore`. */
import type { Entity, EntityValue } from "@hondo/sentence";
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

export const ENTITY_SCORE = v.pipe(v.number(), v.minValue(0), v.maxValue(1));

export type EntityDetails = Pick<Entity, "value" | "score">;

export const isDetailItem = (item: string): boolean => /^NE(?:Date|Percent|Amount|Currency|Score)=/.test(item);

function itemsOfValue(value?: EntityValue): string[] {
  if (value === undefined) return [];
  if (typeof value === "string") return [`NEDate=${value}`];
  if (typeof value === "number") return [`NEPercent=${value}`];
  return [`NEAmount=${value.amount}`, ...(value.currency === undefined ? [] : [`NECurrency=${value.currency}`])];
}

export const itemsOfDetails = ({ value, score }: EntityDetails = {}): string[] =>
  score === undefined ? itemsOfValue(value) : [...itemsOfValue(value), `NEScore=${score}`];

/** Items that make no value and no score are someone else's, and are left alone. */
export function detailsInMisc(misc?: string): EntityDetails {
  const items = misc?.includes("NE") ? misc.split("|").filter(isDetailItem) : [];
  if (items.length === 0) return {};
  const text = (key: string): string | undefined => items.find((item) => item.startsWith(key))?.slice(key.length);
  const number = (key: string): number | undefined => {
    const found = Number(text(key) ?? NaN);
    return Number.isFinite(found) && text(key) !== "" ? found : undefined;
  };
  const currency = text("NECurrency=");
  const value = text("NEDate=") ??
    number("NEPercent=") ?? { amount: number("NEAmount="), ...(currency && { currency }) };
  const score = number("NEScore=");
  return { ...(v.is(ENTITY_VALUE, value) && { value }), ...(v.is(ENTITY_SCORE, score) && { score }) };
}
