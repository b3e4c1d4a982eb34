/** Reads a table in any of its forms. */
import { DataError, type Source } from "@hondo/io";
import { idFault } from "@hondo/treebank";
import type { TableForm } from "../forms.js";
import { readJsonRows } from "./json-rows.js";
import { MAX_ROW, type TableOptions, type TableRow } from "./table.js";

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
