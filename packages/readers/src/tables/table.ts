/** What every reader of tables takes and gives. Each row is a document: a text, and the rest of the row. */
import type { ReadOptions } from "@hondo/io";

/** A row may have this many characters. */
export const MAX_ROW = 2_000_000;

/** The names of the columns, where the user gives them. */
export interface Fields {
  textField?: string;
  idField?: string;
}

export interface TableOptions extends ReadOptions, Fields {
  /** With this option, a row whose bytes or cells are at fault comes with `fault`, and the reading goes on. */
  isLenient?: boolean;
}

export interface TableRow {
  text: string;
  line: number;
  id?: string;
  record: Record<string, unknown>;
  fault?: string;
}
