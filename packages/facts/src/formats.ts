/** Facts as lines of JSON, and as rows of CSV. */
import type { Fact, FactArgument, Sentence } from "@hondo/sentence";
import { RecordCopies } from "@hondo/treebank";
import { stringify } from "csv-stringify/sync";

export type FactFormat = "facts" | "facts-csv";

/** Of a sentence's document. `id` is JSON, so that a number keeps all its digits. */
export interface Origin {
  id?: string;
  /** Where it starts in the input. */
  offset?: number;
  file?: string;
}

const CORE = ["arg0", "arg1", "arg2", "arg3", "arg4"];
const COLUMNS = [
  "id",
  "predicate",
  "phrase",
  "negated",
  "modal",
  "status",
  ...CORE,
  "other",
  "start",
  "end",
  "sentence",
  "record",
  "file",
];

/** A spreadsheet that parts cells at semicolons or tabs would find a formula after one of those too. */
const INNER_FORMULA = /(?<=[;\t\r\n]|^ )(?=[ "]{0,20}[=+\-@])/g;

function rowOf(cells: readonly (string | number | undefined)[]): string {
  const safe = cells.map((cell) => (typeof cell === "string" ? cell.replace(INNER_FORMULA, "'") : cell));
  return stringify([safe], { escape_formulas: true, record_delimiter: "windows", quoted_match: /[;\t\r\n]/ });
}

/** The mark tells a spreadsheet that this is UTF-8. */
export const FACT_HEADERS: Record<FactFormat, string> = { facts: "", "facts-csv": `\ufeff${rowOf(COLUMNS)}` };

const textOf = ({ text, person = "", number = "" }: FactArgument): string => text || `∅ ${person} ${number}`.trim();

function shifted<T extends { start?: number; end?: number }>(item: T, offset: number): T {
  const { start, end } = item;
  return start === undefined || end === undefined ? item : { ...item, start: start + offset, end: end + offset };
}

/** A line for each of a sentence's facts. All the sentences of an output are to get the same `copies`. */
export function formatFacts(
  facts: readonly Fact[],
  sentence: Sentence,
  format: FactFormat,
  origin: Origin = {},
  copies = new RecordCopies(),
): string[] {
  const { plain = sentence.text, documentId } = sentence;
  const { id: outer, offset = 0, file } = origin;
  const id = documentId === undefined ? outer : JSON.stringify(documentId);
  return facts.map((own) => {
    const fact = { ...shifted(own, offset), args: own.args.map((one) => shifted(one, offset)) };
    const record = copies.next(sentence.record);
    if (format === "facts")
      return `{${id === undefined ? "" : `"id":${id},`}${JSON.stringify({ ...fact, sentence: plain, record, file }).slice(1)}\n`;
    const { predicate, phrase, negated, modal, status, start, end, args } = fact;
    const cores = CORE.map((name) => args.flatMap((one) => (one.role === name ? textOf(one) : [])).join(" | "));
    const others = args.flatMap((one) => (CORE.includes(one.role) ? [] : `${one.theme ?? one.role}: ${textOf(one)}`));
    const name = id?.startsWith('"') ? (JSON.parse(id) as string) : id;
    const rest = [others.join(" | "), start, end, plain, record && JSON.stringify(record), file];
    return rowOf([name, predicate, phrase, String(negated), modal, status, ...cores, ...rest]);
  });
}
