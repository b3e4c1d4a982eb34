/** Tables, in which each row is a document: a text, and the rest of the row. */
import { DataError, type ReadOptions, type Source } from "@hondo/io";
import { idFault } from "@hondo/treebank";
import type { TableForm } from "../forms.js";
import { readJsonRows } from "./json-rows.js";

/** Characters in a row. */
export const MAX_ROW = 2_000_000;

/** The names of the columns, where the user gives them. */
export interface Fields {
  textField?: string;
  idField?: string;
}

export interface TableOptions extends ReadOptions, Fields {
  /** If there is this, a row whose bytes or cells are at fault comes with `fault`, and the reading goes on. */
  isLenient?: boolean;
}

export interface TableRow {
  text: string;
  line: number;
  id?: string;
  record: Record<string, unknown>;
  fault?: string;
}

/** A row of delimited text. */
export interface Cells {
  cells: string[];
  /** As the row is written, and the lines on which it starts and ends. */
  raw: string;
  line: number;
  lastLine: number;
}

export async function* rowsOf(source: Source, form: TableForm, options: TableOptions): AsyncGenerator<TableRow> {
  const rows =
    form === "jsonl"
      ? readJsonRows(source, { ...options, maxLength: MAX_ROW })
      : (await import("./csv.js")).readCsv(source, form, options);
  for await (const row of rows) {
    const fault = row.fault ?? idFault(row.id);
    if (fault !== undefined && !options.isLenient) throw new DataError(fault, { file: options.file, line: row.line });
    yield row;
  }
}
