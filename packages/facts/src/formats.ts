/** Facts and triples as lines of JSON, and as rows of CSV. */
import {
  plainSpelling,
  type Claim,
  type Fact,
  type FactArgument,
  type Sentence,
  type Triple,
  type TripleEnd,
} from "@hondo/sentence";
import { RecordCopies } from "@hondo/treebank";
import { stringify } from "csv-stringify/sync";

export type FactFormat = "facts" | "facts-csv";
export type TripleFormat = "triples" | "triples-csv";

/** Says which document a sentence is in. `id` is JSON, so that a number keeps all its digits. */
export interface Origin {
  id?: string;
  /** The document starts here in the input. */
  offset?: number;
  file?: string;
}

/** What the lines say of their sentence. */
export type SentenceLabels = Pick<Sentence, "text" | "plain" | "documentId" | "record">;

type Cell = string | number | undefined;

/** Where a line comes from. */
interface Provenance {
  id?: string;
  sentence: string;
  record?: Sentence["record"];
  file?: string;
}

/** Says how each column is filled, under its name. */
type Columns<Item> = Record<string, (item: Item, from: Provenance) => Cell>;

const CORE = ["arg0", "arg1", "arg2", "arg3", "arg4"];

const textOf = ({ text, person = "", number = "" }: FactArgument): string => text || `∅ ${person} ${number}`.trim();
const idOf = (_: unknown, { id }: Provenance): Cell => (id?.startsWith('"') ? (JSON.parse(id) as string) : id);

const CLAIM_COLUMNS: Columns<Claim> = {
  force: ({ force }) => force,
  tense: ({ tense }) => tense,
  condition: ({ condition }) => condition?.text,
  source: ({ source }) => source?.text,
  via: ({ via }) => via,
};

const CUE_COLUMNS: Columns<Claim> = {
  start_time: ({ startTime }) => startTime,
  end_time: ({ endTime }) => endTime,
  speaker: ({ speaker }) => speaker,
};

const PLACE_COLUMNS: Columns<Fact | Triple> = {
  start: ({ start }) => start,
  end: ({ end }) => end,
  sentence: (_, { sentence }) => sentence,
  record: (_, { record }) => record && JSON.stringify(record),
  file: (_, { file }) => file,
};

/** Programs read these by their places, so a new column goes last. */
const FACT_COLUMNS: Columns<Fact> = {
  id: idOf,
  predicate: ({ predicate }) => predicate,
  phrase: ({ phrase }) => phrase,
  negated: ({ negated }) => String(negated),
  modal: ({ modal }) => modal,
  status: ({ status }) => status,
  ...Object.fromEntries(
    CORE.map((role) => [
      role,
      ({ args }: Fact) => args.flatMap((one) => (one.role === role ? textOf(one) : [])).join(" | "),
    ]),
  ),
  other: ({ args }) =>
    args.flatMap((one) => (CORE.includes(one.role) ? [] : `${one.theme ?? one.role}: ${textOf(one)}`)).join(" | "),
  ...PLACE_COLUMNS,
  negation: ({ negation }) => negation?.text,
  ...CLAIM_COLUMNS,
  ...CUE_COLUMNS,
  refers_to: ({ args }) =>
    args.flatMap(({ role, refersTo }) => (refersTo ? `${role}: ${refersTo.text}` : [])).join(" | "),
};

/** A node of the graph goes by its best mention, however its words are spaced or composed. Its words as they are written have a column of their own. */
const nodeOf = ({ text, refersTo }: TripleEnd): string => plainSpelling(refersTo?.text ?? text).replace(/\s+/g, " ");

const endColumns = (side: "subject" | "object"): Columns<Triple> => ({
  [`${side}_text`]: (row) => row[side].text,
  [`${side}_entity`]: (row) => row[side].entity,
  [`${side}_value`]: ({ [side]: { value } }) => (typeof value === "object" ? value.amount : value),
  [`${side}_currency`]: ({ [side]: { value } }) => (typeof value === "object" ? value.currency : undefined),
});

const TRIPLE_COLUMNS: Columns<Triple> = {
  subject: ({ subject }) => nodeOf(subject),
  relation: ({ relation }) => relation,
  object: ({ object }) => nodeOf(object),
  negated: ({ negated }) => String(negated),
  status: ({ status }) => status,
  ...CLAIM_COLUMNS,
  role: ({ role }) => role,
  phrase: ({ phrase }) => phrase,
  ...endColumns("subject"),
  ...endColumns("object"),
  id: idOf,
  ...PLACE_COLUMNS,
  record: (_, { record }) =>
    record && JSON.stringify(record).replace(/\\["\\]/g, (pair) => (pair[1] === '"' ? "\\u0022" : "\\u005c")),
  ...CUE_COLUMNS,
};

/** A spreadsheet that parts cells at semicolons or tabs would find a formula after one of those too. */
const INNER_FORMULA = /(?<=[;\t\r\n]|^ )(?=[ "]{0,20}[=+\-@])/g;

function rowOf(cells: readonly Cell[]): string {
  const safe = cells.map((cell) => (typeof cell === "string" ? cell.replace(INNER_FORMULA, "'") : cell));
  return stringify([safe], { escape_formulas: true, record_delimiter: "windows", quoted_match: /[;\t\r\n]/ });
}

/**
 * By default, Neo4j takes a backslash before a quotation mark for an escape, and its bulk importer refuses a cell of several
 * lines. So a row is one line, and such a backslash gets a space after it.
 */
const forGraph = (cell: Cell): Cell =>
  typeof cell === "string" ? cell.replace(/[\r\n]+/g, " ").replace(/\\(?="|$)/g, "\\ ") : cell;

export const FACT_HEADERS: Record<FactFormat | TripleFormat, string> = {
  facts: "",
  // The mark tells a spreadsheet that this is UTF-8. An importer might take it for part of the first column's name.
  "facts-csv": `\ufeff${rowOf(Object.keys(FACT_COLUMNS))}`,
  triples: "",
  "triples-csv": rowOf(Object.keys(TRIPLE_COLUMNS)),
};

/** Gives a copy in which every span has moved by an offset. */
function shifted<Item>(item: Item, offset: number): Item {
  if (offset === 0 || typeof item !== "object" || item === null) return item;
  if (Array.isArray(item)) return item.map((one: unknown) => shifted(one, offset)) as Item;
  const fields = Object.entries(item).map(([key, value]: [string, unknown]) => [
    key,
    key === "start" || key === "end" ? (value as number) + offset : shifted(value, offset),
  ]);
  return Object.fromEntries(fields) as Item;
}

function jsonLineOf(item: object, { id, sentence, record, file }: Provenance): string {
  const opening = id === undefined ? "{" : `{"id":${id},`;
  return `${opening}${JSON.stringify(item).slice(1, -1)},${JSON.stringify({ sentence, record, file }).slice(1)}\n`;
}

const cellsOf = <Item>(columns: Columns<Item>, item: Item, from: Provenance): Cell[] =>
  Object.values(columns).map((fill) => fill(item, from));

function linesOf<Item>(
  items: readonly Item[],
  { text, plain = text, documentId, record }: SentenceLabels,
  { id: outer, offset = 0, file }: Origin,
  copies: RecordCopies,
  write: (item: Item, from: Provenance) => string,
): string[] {
  const id = documentId === undefined ? outer : JSON.stringify(documentId);
  return items.map((item) => write(shifted(item, offset), { id, sentence: plain, record: copies.next(record), file }));
}

/** Gives a line for each of a sentence's facts. All the sentences of an output are to get the same `copies`. */
export function formatFacts(
  facts: readonly Fact[],
  sentence: SentenceLabels,
  format: FactFormat,
  origin: Origin = {},
  copies = new RecordCopies(),
): string[] {
  return linesOf(facts, sentence, origin, copies, (fact, from) =>
    format === "facts" ? jsonLineOf(fact, from) : rowOf(cellsOf(FACT_COLUMNS, fact, from)),
  );
}

/** Gives a line for each of a sentence's triples. */
export function formatTriples(
  triples: readonly Triple[],
  sentence: SentenceLabels,
  format: TripleFormat,
  origin: Origin = {},
  copies = new RecordCopies(),
): string[] {
  return linesOf(triples, sentence, origin, copies, (row, from) =>
    format === "triples" ? jsonLineOf(row, from) : rowOf(cellsOf(TRIPLE_COLUMNS, row, from).map(forGraph)),
  );
}
