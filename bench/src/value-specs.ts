/** The absolute dates, sums and percentages among Recognizers-Text's cases, each with the value that Hondo should give. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { EntityValue } from "@hondo/sentence";

type Resolution = Partial<Record<"value" | "unit" | "isoCurrency", string | null>> & {
  values?: Partial<Record<"timex" | "value", string>>[];
};

interface Result {
  Text: string;

  TypeName?: string;
  Resolution?: Resolution | null;
}

interface Case {
  Input: string;
  Context?: { ReferenceDateTime?: string };
  Results: Result[];
}

export interface Expected {
  input: string;
  text: string;
  /** Half of the inputs, by their hash, were not looked at while the rules were written. */
  isHeldOut: boolean;
  value: EntityValue;
}

export const KINDS = { DATE: "DateTime", MONEY: "Currency", PERCENT: "Percent" };

/** The cases count these, where Hondo gives the amount in whole units. */
const HUNDREDTH = /^(?:Cent|Centavo|Céntimo|Pence|Penny|Penique|Pêni|Fen)$/;
const YEAR_IN_WORDS = /thousand|nineteen|hundred|twenty.* twenty|\bmil\b|[零〇一二三四五六七八九十元]年/;

function numberOf(written: string | null | undefined, language: string): number {
  const plain = ["es", "pt"].includes(language) ? written?.replace(",", ".") : written;
  return Number.parseFloat(plain ?? "");
}

/** A day, a month or a year, alone or with a time. It is absolute if its text holds its year, in figures or in words. */
function dateOf({ Text, TypeName = "", Resolution }: Result, today = ""): string | undefined {
  const [{ timex = "", value } = {}] = Resolution?.values ?? [];
  const date = /^\d{4}(?:-\d\d){0,2}(?=T|$)/.exec(timex)?.[0];
  if (!date || value === "not resolved" || !/date(?:range|time)?$/.test(TypeName)) return undefined;
  const year = date.slice(0, 4);
  const text = Text.normalize("NFKC");
  const inFigures = new RegExp(String.raw`${year}|(?<![\d:])${year.slice(2)}(?![\d:])`).test(text);
  const inWords = YEAR_IN_WORDS.test(text) && !today.startsWith(year);
  return inFigures || (inWords && !/[前后後内]/.test(text)) ? date : undefined;
}

function valueOf(kind: string, language: string, result: Result, one: Case): EntityValue | undefined {
  if (kind === "DATE") return dateOf(result, one.Context?.ReferenceDateTime);
  const { value, unit, isoCurrency } = result.Resolution ?? {};
  const number = numberOf(value, language);
  if (Number.isNaN(number)) return undefined;
  if (kind === "PERCENT") return number;
  return { amount: HUNDREDTH.test(unit ?? "") ? number / 100 : number, currency: isoCurrency ?? undefined };
}

export function expectedOf(folder: string, language: string, kind: keyof typeof KINDS): Expected[] {
  const source = readFileSync(join(folder, language, `${KINDS[kind]}Model.json`), "utf8");
  return (JSON.parse(source.replace(/^\uFEFF/, "")) as Case[]).flatMap((one) => {
    const isHeldOut = createHash("sha256").update(one.Input).digest()[0] % 2 === 1;
    return one.Results.flatMap((result) => {
      const value = valueOf(kind, language, result, one);
      return value === undefined ? [] : { input: one.Input, text: result.Text, isHeldOut, value };
    });
  });
}

const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * Math.abs(b);

/** A currency must be the case's own, if the case has a code for it. */
export function isRight(found: EntityValue | undefined, expected: EntityValue): boolean {
  if (typeof found === "object" && typeof expected === "object")
    return isClose(found.amount, expected.amount) && found.currency === (expected.currency ?? found.currency);
  return typeof found === "number" && typeof expected === "number" ? isClose(found, expected) : found === expected;
}
