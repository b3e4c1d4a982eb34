/** Parses a text and writes it out, a sentence at a time, so that a long text never holds the event loop. */
import type { ParseOptions, Parser, Warning } from "@hondo/pipeline";
import { inOrder, type Started } from "@hondo/pipeline/internal";
import { DataError, formatConllu } from "@hondo/treebank";
import * as v from "valibot";

export const OUTPUTS = ["json", "conllu"] as const;
export type Output = (typeof OUTPUTS)[number];

export interface Document {
  text: string;
  /** As JSON, so that a number keeps all its digits. */
  id?: string;
  /** Where the text starts in a plain file. */
  offset?: number;
}

/** How many characters are under way at once, and how many the shortest text counts for. */
const AHEAD = 40_000;
const LEAST = 100;

const RECORD = v.object({ text: v.string(), id: v.nullish(v.union([v.string(), v.number()])) });

/** Reads a line of JSON Lines. */
export function documentOf(line: string): Document {
  let record: unknown;
  try {
    record = JSON.parse(line);
  } catch {
    throw new DataError("the line is not JSON.");
  }
  if (!v.is(RECORD, record))
    throw new DataError('expected an object with a string in "text", and maybe a string or a number in "id".');
  const { text, id } = record;
  if (typeof id !== "number") return { text, id: typeof id === "string" ? JSON.stringify(id) : undefined };
  const spellings = Array.from(line.matchAll(/"id"\s*:\s*(-?[\d.eE+-]+)/g), (match) => match[1]);
  return { text, id: spellings.find((spelling) => Number(spelling) === id) ?? String(id) };
}

const nameOf = (id: string): string =>
  id.startsWith('"') ? (JSON.parse(id) as string).replace(/[\s\p{Cc}]/gu, "_") : id;

/** A JSON object on one line, without its end, or else CoNLL-U. */
export async function writeDocument(
  parser: Parser,
  { text, id, offset }: Document,
  output: Output,
  options: ParseOptions,
): Promise<string> {
  const warnings: Warning[] = [];
  const pieces: string[] = [];
  const name = id === undefined ? undefined : nameOf(id);
  for await (const sentence of parser.parseStream(text, {
    ...options,
    onWarning: (warning) => warnings.push(warning),
  })) {
    const number = pieces.length + 1;
    pieces.push(
      output === "json"
        ? JSON.stringify(sentence)
        : formatConllu(sentence, name === undefined ? number : `${name}-${number}`),
    );
  }
  if (output === "conllu")
    return (name === undefined || pieces.length === 0 ? "" : `# newdoc id = ${name}\n`) + pieces.join("");
  const start = (id === undefined ? "" : `"id":${id},`) + (offset === undefined ? "" : `"offset":${offset},`);
  return `{${start}"sentences":[${pieces.join(",")}]${warnings.length > 0 ? `,"warnings":${JSON.stringify(warnings)}` : ""}}`;
}

/** Works on some texts at once, and gives the results in order. */
export function mapTexts<T extends { text: string }, R>(
  items: Iterable<T> | AsyncIterable<T>,
  work: (item: T) => Promise<R>,
  signal?: AbortSignal,
): AsyncGenerator<R> {
  async function* start(): AsyncGenerator<Started<R>> {
    for await (const item of items) yield { result: work(item), size: LEAST + item.text.length };
  }
  return inOrder(start(), AHEAD, signal);
}
