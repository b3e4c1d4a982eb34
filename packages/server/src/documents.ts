/** Parses a text and writes it out, a sentence at a time, so that a long text never holds the event loop. */
import { facts, type ParseOptions, type Parser, type Warning } from "@hondo/pipeline";
import { inOrder, objectOf, PASSING, rowOf, type Fields, type Started } from "@hondo/pipeline/internal";
import { FACT_HEADERS, formatFacts } from "@hondo/render/internal/facts";
import { DataError, formatConllu } from "@hondo/treebank";
import { conlluName, conlluWriter } from "@hondo/treebank/internal";

export const OUTPUTS = ["json", "conllu", "facts", "facts-csv"] as const;
export type Output = (typeof OUTPUTS)[number];

/** Of each output as a file, and what stands at its start. */
export const FILE_KINDS: Record<Output, { extension: string; header: string }> = {
  json: { extension: "jsonl", header: "" },
  conllu: { extension: "conllu", header: "" },
  facts: { extension: "jsonl", header: "" },
  "facts-csv": { extension: "csv", header: FACT_HEADERS["facts-csv"] },
};

export interface Document {
  text: string;
  /** As JSON, so that a number keeps all its digits. */
  id?: string;
  /** Where the text starts in a plain file. */
  offset?: number;
  /** The rest of its row in a table. */
  record?: Record<string, unknown>;
}

/** How many characters are under way at once, and how many the shortest text counts for. */
const AHEAD = 40_000;
const LEAST = 100;

/** Each sentence repeats the rest of its row. All of that may be so many times as long as the text, and a little more. */
const RECORDS = { times: 200, more: 1 << 22 };

/** Reads a line of JSON Lines. Its other fields are carried along, if it has more than its id. */
export function documentOf(line: string, fields: Fields = {}): Document {
  const { text, record, idKey = "" } = rowOf(objectOf(line), fields);
  const id = record[idKey] ?? undefined;
  if (id !== undefined && typeof id !== "string" && typeof id !== "number")
    throw new DataError(`expected a string or a number in "${idKey}".`);
  const rest = Object.keys(record).some((key) => key !== idKey) && { record };
  // Only a number's digits are worth a search of the whole line.
  if (!/^[\d.eE+-]+$/.test(String(id)) && typeof id !== "number")
    return { text, id: id === undefined ? undefined : JSON.stringify(id), ...rest };
  const spellings = Array.from(line.matchAll(/"((?:[^"\\]|\\.){1,200})"\s*:\s*(-?[\d.eE+-]+)/g));
  const number = spellings.find(([, key, digits]) => key === idKey && (digits === id || Number(digits) === id));
  return { text, id: number?.[2] ?? JSON.stringify(id), ...rest };
}

const nameOf = (id: string): string => (id.startsWith('"') ? conlluName(JSON.parse(id) as string) : id);

export interface WrittenDocument {
  /** A JSON object on one line, without its end, or else lines. A long text is too much for one string. */
  pieces: string[];
  warnings: Warning[];
}

export async function writeDocument(
  parser: Parser,
  { text, id, offset, record }: Document,
  output: Output,
  options: ParseOptions,
): Promise<WrittenDocument> {
  const warnings: Warning[] = [];
  const name = id === undefined ? undefined : nameOf(id);
  const start = (id === undefined ? "" : `"id":${id},`) + (offset === undefined ? "" : `"offset":${offset},`);
  const pieces = output === "json" ? [`{${start}"sentences":[`] : [];
  const unnamed = conlluWriter();
  let [count, repeated] = [0, 0];
  const { input, textField, idField, signal } = options;
  const onWarning = (warning: Warning): void => void warnings.push(warning);
  const settings = { input, textField, idField, signal, onWarning, [PASSING]: true };
  for await (const sentence of parser.parseStream(text, settings)) {
    count++;
    if (record) sentence.record = record;
    const found = output === "json" || output === "conllu" ? undefined : facts(sentence);
    const carried = (sentence.record ? JSON.stringify(sentence.record).length : 0) + (found ? (id?.length ?? 0) : 0);
    repeated += carried * (found?.length ?? 1);
    if (repeated > RECORDS.times * text.length + RECORDS.more)
      throw new DataError("the other fields are too long to repeat with each sentence. Leave some out.");
    if (output === "json") pieces.push((count > 1 ? "," : "") + JSON.stringify(sentence));
    else if (output !== "conllu") pieces.push(...formatFacts(found ?? [], sentence, output, { id, offset }));
    else pieces.push(name === undefined ? unnamed(sentence) : formatConllu(sentence, `${name}-${count}`));
  }
  if (output === "json") pieces.push(`]${warnings.length > 0 ? `,"warnings":${JSON.stringify(warnings)}` : ""}}`);
  else if (output === "conllu" && name !== undefined && count > 0) pieces.unshift(`# newdoc id = ${name}\n`);
  return { pieces, warnings };
}

/** Works on some texts at once for each thread, and gives the results in order. */
export function mapTexts<T extends { text: string }, R>(
  items: Iterable<T> | AsyncIterable<T>,
  work: (item: T) => Promise<R>,
  signal?: AbortSignal,
  threads = 1,
): AsyncGenerator<R> {
  async function* start(): AsyncGenerator<Started<R>> {
    for await (const item of items) yield { result: work(item), size: LEAST + item.text.length };
  }
  return inOrder(start(), AHEAD * threads, signal);
}
