/** JSON Lines as a table: an object on each line. */
import { DataError, type Source } from "@hondo/treebank";
import { markedLines, type LineOptions } from "@hondo/treebank/internal";
import { idName, textName } from "./columns.js";
import type { Fields, TableOptions, TableRow } from "./rows.js";

const MAX_DEPTH = 100;
const ARRAY = "this is a JSON array. JSON Lines has one object on each line, as jq -c '.[]' writes.";
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    throw new DataError(line.trim() === "[" ? ARRAY : "the line is not JSON.");
  }
}

function requireShallow(value: unknown, depth = 0): void {
  if (typeof value !== "object" || value === null) return;
  if (depth === MAX_DEPTH) throw new DataError(`the line is nested more than ${MAX_DEPTH} deep.`);
  for (const part of Object.values(value)) requireShallow(part, depth + 1);
}

/** A whole number too long for JavaScript, such as a post's id, becomes a string of all its digits. */
export function objectOf(line: string): Record<string, unknown> {
  const value = parsed(line);
  if (Array.isArray(value)) throw new DataError(ARRAY);
  if (typeof value !== "object" || value === null) throw new DataError("expected an object on the line.");
  requireShallow(value);
  const quoted = (item: string): string =>
    /^-?\d+$/.test(item) && !Number.isSafeInteger(Number(item)) ? `"${item}"` : item;
  return (/\d{16}/.test(line) ? parsed(line.replace(STRING_OR_NUMBER, quoted)) : value) as Record<string, unknown>;
}

/** Null stands for no text. */
export function rowOf(
  object: Record<string, unknown>,
  { textField, idField }: Fields,
): Omit<TableRow, "line"> & { idKey?: string } {
  const names = Object.keys(object);
  const name = textName(names, textField, () => undefined);
  const { [name]: text, ...record } = object;
  if (typeof text !== "string" && text !== null) throw new DataError(`expected a string in "${name}".`);
  const idKey = idName(names, idField);
  const id = idKey === undefined ? undefined : object[idKey];
  return {
    text: text ?? "",
    record,
    idKey,
    id: typeof id === "string" || typeof id === "number" ? String(id) : undefined,
  };
}

export async function* readJsonRows(source: Source, options: TableOptions & LineOptions): AsyncGenerator<TableRow> {
  for await (const { text, line, fault } of markedLines(source, options)) {
    if (text.trim() === "") continue;
    let row: Omit<TableRow, "line">;
    try {
      row = fault === undefined ? rowOf(objectOf(text), options) : { text, record: {}, fault };
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      row = { text, record: {}, fault: error.reason };
    }
    yield { ...row, line };
  }
}
