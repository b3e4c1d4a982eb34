/** Tables as spreadsheets save them. */
import { countLines, DataError, readText, type LineOptions, type Source } from "@hondo/io";
import { emptyColumn } from "./columns.js";
import { cellsOf, OPEN_QUOTE, swallowsRows } from "./csv-cells.js";
import { headerOf, type Header } from "./csv-header.js";
import { filled } from "./csv-layout.js";
import type { Cells, TableOptions, TableRow } from "./rows.js";

/** The header is found from so many characters. */
const SAMPLE = 1 << 16;
const DELIMITERS = [",", ";", "\t", "|"];
/** A byte-order mark, and the line by which Excel names a delimiter. */
const PREAMBLE = /^\uFEFF?(?:"?sep=(.)"?(?:\r\n?|\n))?/;

function faultOf(row: Cells, { names, text }: Header): string | undefined {
  const { cells } = row;
  if (swallowsRows(row)) return OPEN_QUOTE;
  if (cells.length > text && (cells.length <= names.length || filled(cells.slice(names.length)) === 0))
    return undefined;
  return `the row has ${cells.length} ${cells.length === 1 ? "cell" : "cells"}, and the header ${names.length}. A cell with a delimiter or a line break in it needs quotes.`;
}

function rowOf({ cells, line }: Cells, { names, text, id }: Header): TableRow {
  const rest = names.slice(0, cells.length).flatMap((name, i) => (i === text ? [] : [[name, cells[i]] as const]));
  return {
    text: cells[text],
    line,
    id: (id < 0 ? undefined : cells.at(id)?.trim()) || undefined,
    record: Object.fromEntries(rest),
  };
}

/** Takes at least the sample from the text, unless that is shorter. */
async function startOf(chunks: AsyncGenerator<string>): Promise<string> {
  let start = "";
  while (start.length < SAMPLE) {
    const next = await chunks.next();
    if (next.done) break;
    start += next.value;
  }
  return start;
}

export async function* readCsv(source: Source, form: "csv" | "tsv", options: TableOptions): AsyncGenerator<TableRow> {
  const { file, isLenient, signal } = options;
  const badLines: DataError[] = [];
  const decoding: LineOptions = { ...options, onBadLine: isLenient ? (error) => badLines.push(error) : undefined };
  const rest = readText(source, decoding);
  const start = await startOf(rest);
  const [preamble, named] = (PREAMBLE.exec(start) ?? [""]) as [string, string?];
  const [head, line] = [start.slice(preamble.length), 1 + countLines(preamble)];
  // A spreadsheet may have saved a .tsv file with commas.
  const given = named ?? (form === "tsv" && head.includes("\t") ? "\t" : undefined);
  async function* chunks(): AsyncGenerator<string> {
    yield head;
    yield* rest;
  }
  try {
    const header = headerOf(head.slice(0, SAMPLE), given ? [given] : DELIMITERS, options, { file, line });
    let count = 0;
    let isBlank: boolean | undefined;
    for await (const rows of cellsOf(chunks(), header?.delimiter ?? ",", { file, line, signal }))
      for (const row of rows) {
        const later = badLines.findIndex((error) => (error.line ?? 0) > row.lastLine);
        const undecoded = badLines.splice(0, later < 0 ? badLines.length : later).at(0)?.reason;
        if (++count <= (header?.skipped ?? 0) || filled(row.cells) === 0) continue;
        if (!header) throw new DataError("expected a header in the first rows.", { file, line: row.line });
        const fault = undecoded ?? faultOf(row, header);
        const found = fault === undefined ? rowOf(row, header) : { text: row.raw, line: row.line, record: {}, fault };
        isBlank = (isBlank ?? true) && found.text.trim() === "";
        yield found;
      }
    if (header && isBlank) throw emptyColumn(header.names[header.text], header.names, file);
  } finally {
    void rest.return(undefined);
  }
}
