/** What a picture calls an entity. */
import type { Entity } from "@hondo/sentence";

/** Its type, and its value if it has one: `MONEY 1250.5 EUR`. */
export function entityLabel({ type, value }: Entity): string {
  const parts = typeof value === "object" ? [value.amount, value.currency] : [value];
  return [type, ...parts].filter((part) => part !== undefined).join(" ");
}
