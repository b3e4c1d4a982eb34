/** JSON Lines as a table: an object on each line. */
import { DataError, readLinesWithFaults, type LineOptions, type Source } from "@hondo/io";
import { emptyColumn, idName, isProse, isValue, namesFor, textName } from "./columns.js";
import type { Fields, TableOptions, TableRow } from "./table.js";

const MAX_DEPTH = 100;
const ARRAY = "this is a JSON array. JSON Lines has one object on each line, as jq -c '.[]' writes.";
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

function parseJson(line: string): unknown {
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
export function parseJsonObject(line: string): Record<string, unknown> {
  const value = parseJson(line);
  if (Array.isArray(value)) throw new DataError(ARRAY);
  if (typeof value !== "object" || value === null) throw new DataError("expected an object on the line.");
  requireShallow(value);
  const quoted = (item: string): string =>
    /^-?\d+$/.test(item) && !Number.isSafeInteger(Number(item)) ? `"${item}"` : item;
  return (/\d{16}/.test(line) ? parseJson(line.replace(STRING_OR_NUMBER, quoted)) : value) as Record<string, unknown>;
}

/** A usual name in the plural, such as `comments`, may be that of a count or of a list. */
function textKey(object: Record<string, unknown>, textField?: string): string {
  const names = Object.keys(object);
  const mayBeText = (name: string): boolean => {
    const value = object[name];
    return !/s$/i.test(name) || value === null || (typeof value === "string" && !(/^\d/.test(value) && isValue(value)));
  };
  function guess(): string | undefined {
    const usual = namesFor(names);
    const withProse = names.filter((name) => typeof object[name] === "string" && isProse(object[name]));
    const found = withProse.length > 0 ? withProse : usual;
    return usual.length > 0 && found.length === 1 ? found[0] : undefined;
  }
  return textName(names, textField, { guess, mayBeText });
}

/** A text that is null counts as empty, and a blank id as absent. */
export function rowOfObject(
  object: Record<string, unknown>,
  { textField, idField }: Fields,
): Omit<TableRow, "line"> & { idKey?: string } {
  const names = Object.keys(object);
  const name = textKey(object, textField);
  const { [name]: text, ...record } = object;
  if (typeof text !== "string" && text !== null) throw new DataError(`expected a string in "${name}".`);
  const idKey = idName(names, idField);
  const id = idKey === undefined ? undefined : object[idKey];
  return {
    text: text ?? "",
    record,
    idKey,
    id: (typeof id === "string" && id.trim() !== "") || typeof id === "number" ? String(id) : undefined,
  };
}

export async function* readJsonRows(source: Source, options: TableOptions & LineOptions): AsyncGenerator<TableRow> {
  let firstLine: string | undefined;
  let hasText = false;
  for await (const { text, line, fault } of readLinesWithFaults(source, options)) {
    if (text.trim() === "") continue;
    let row: Omit<TableRow, "line">;
    try {
      row = fault === undefined ? rowOfObject(parseJsonObject(text), options) : { text, record: {}, fault };
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      row = { text, record: {}, fault: error.reason };
    }
    firstLine ??= text;
    hasText ||= row.text.trim() !== "";
    yield { ...row, line };
  }
  if (firstLine === undefined || hasText) return;
  const first = parseJsonObject(firstLine);
  throw emptyColumn(textKey(first, options.textField), Object.keys(first), options.file);
}
