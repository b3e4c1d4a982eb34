/** Reads CSV and TSV as spreadsheets save them. */
import { DataError, readText, type Source } from "@hondo/io";
import { emptyColumn } from "./columns.js";
import { delimitedRows, OPEN_QUOTE, swallowsRows, type CsvRow } from "./csv-cells.js";
import { headerOf, type Header } from "./csv-header.js";
import { countFilled } from "./csv-layout.js";
import type { TableOptions, TableRow } from "./table.js";

/** The header is looked for within this many characters. */
const SAMPLE = 1 << 16;
const DELIMITERS = [",", ";", "\t", "|"];
/** Excel may name the delimiter in a first line of its own. */
const SEPARATOR_LINE = /^"?sep=(.)"?(?:\r\n?|\n)/;

function faultOf(row: CsvRow, { names, text }: Header): string | undefined {
  const { cells } = row;
  if (swallowsRows(row)) return OPEN_QUOTE;
  if (cells.length > text && (cells.length <= names.length || countFilled(cells.slice(names.length)) === 0))
    return undefined;
  return `the row has ${cells.length} ${cells.length === 1 ? "cell" : "cells"}, and the header ${names.length}. A cell with a delimiter or a line break in it needs quotes.`;
}

function rowOf({ cells, line }: CsvRow, { names, text, id }: Header): TableRow {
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
  const { file, isLenient } = options;
  const badLines: DataError[] = [];
  const rest = readText(source, { ...options, onBadLine: isLenient ? (error) => badLines.push(error) : undefined });
  const start = (await startOf(rest)).replace(/^\uFEFF/, "");
  async function* chunks(): AsyncGenerator<string> {
    yield start;
    yield* rest;
  }
  try {
    const separator = SEPARATOR_LINE.exec(start);
    // A spreadsheet may have saved a .tsv file with commas.
    const given = separator?.[1] ?? (form === "tsv" && start.includes("\t") ? "\t" : undefined);
    const line = separator ? 2 : 1;
    const sample = start.slice(separator?.[0].length, SAMPLE);
    const header = await headerOf(sample, given ? [given] : DELIMITERS, options, { file, line });
    let toSkip = line - 1 + (header?.skipped ?? 0);
    let isBlank: boolean | undefined;
    for await (const row of delimitedRows(chunks(), header?.delimiter ?? ",", options)) {
      const later = badLines.findIndex((error) => (error.line ?? 0) > row.lastLine);
      const undecoded = badLines.splice(0, later < 0 ? badLines.length : later).at(0)?.reason;
      if (toSkip-- > 0 || countFilled(row.cells) === 0) continue;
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
