/** Finds a table's delimiter and its header, from its first rows. */
import { DataError } from "@hondo/treebank";
import { idName, isProse, namesFor, textName } from "./columns.js";
import { firstRows, NO_DELIMITER } from "./csv-cells.js";
import type { Fields } from "./rows.js";

const SAMPLE_ROWS = 40;
/** The header is among so many rows with something in them. */
const MOST_TITLES = 8;

export interface Header {
  delimiter: string;
  /** The rows before the data, with the header and any empty ones. */
  skipped: number;
  names: string[];
  text: number;
  id: number;
}

interface Candidate {
  delimiter: string;
  row: number;
  cells: string[];
  /** The rows after it that have something in them. */
  data: string[][];
}

export const filled = (cells: readonly string[]): number => cells.filter((cell) => cell.trim() !== "").length;

/** Each row that has only titles above it: rows with one cell, or with far fewer. */
function candidatesOf(start: string, delimiter: string): Candidate[] {
  const rows = firstRows(start, delimiter, SAMPLE_ROWS)
    .map((cells, row) => ({ cells, row }))
    .filter(({ cells }) => filled(cells) > 0);
  return rows.slice(0, MOST_TITLES).flatMap(({ cells, row }, i) => {
    const most = Math.max(1, filled(cells) >> 1);
    if (rows.slice(0, i).some((title) => filled(title.cells) > most)) return [];
    return {
      delimiter,
      row,
      cells: cells.map((cell) => cell.trim()),
      data: rows.slice(i + 1).map((other) => other.cells),
    };
  });
}

/** Whether the rows under it have its shape. Commas in prose have a space after them, and a delimiter mostly has none. */
function isTabular({ cells, data }: Candidate): boolean {
  const fitting = data.filter((row) => row.length === cells.length);
  const spaced = fitting.filter((row) => row.slice(1).every((cell) => cell.startsWith(" ")));
  return (
    filled(cells) > 1 &&
    2 * fitting.length >= data.length &&
    (cells.every((cell) => !isProse(cell)) || 2 * spaced.length < fitting.length)
  );
}

function chosen(start: string, delimiters: readonly string[], textField?: string): Candidate | undefined {
  const widestFirst = delimiters
    .flatMap((delimiter) => candidatesOf(start, delimiter))
    .filter(({ cells }) => cells.length > 1)
    .sort((a, b) => filled(b.cells) - filled(a.cells));
  const isNamed = ({ cells }: Candidate): boolean => namesFor(cells, textField).length > 0;
  const single = candidatesOf(start, NO_DELIMITER);
  const named = single.find(isNamed);
  const tabular = widestFirst
    .filter(isTabular)
    .sort((a, b) => a.row - b.row || b.cells.length - a.cells.length)
    .at(0);
  // Under a lone name, a row with a comma is a text, unless it is followed by rows of its shape and reads as names.
  const isHeader =
    tabular &&
    (!named || (tabular.data.length > 0 && !tabular.cells.some((cell) => isProse(cell) || /[.?!]$/.test(cell))));
  return widestFirst.find(isNamed) ?? (isHeader ? tabular : (named ?? single.at(0)));
}

/** No two are alike, and none is empty. */
function distinct(cells: readonly string[]): string[] {
  const seen = new Set<string>();
  return cells.map((cell, i) => {
    const name = cell === "" || seen.has(cell) ? `${cell || "column"} ${i + 1}` : cell;
    seen.add(name);
    return name;
  });
}

/** Undefined if the rows are empty. `line` is the first row's. */
export function headerOf(
  start: string,
  delimiters: readonly string[],
  { textField, idField }: Fields,
  { file, line }: { file?: string; line: number },
): Header | undefined {
  const candidate = chosen(start, delimiters, textField);
  if (!candidate) return undefined;
  const { delimiter, row, cells, data } = candidate;
  const names = distinct(cells);
  function guess(): string | undefined {
    const hasProse = (_: string, i: number): boolean => data.some((other) => isProse(other.at(i) ?? ""));
    const found = cells.length === 1 && data.every(([cell]) => /\p{L}/u.test(cell)) ? cells : cells.filter(hasProse);
    if (found.length !== 1) return undefined;
    if (isProse(found[0]) || /[.?!]$/.test(found[0]) || cells.some((cell) => /^\d+$/.test(cell)))
      throw new DataError(
        "the first row seems to be data, and no header. Add one, or name the text's column with --text-field.",
      );
    return found[0];
  }
  try {
    const text = cells.indexOf(textName(cells, textField, guess));
    return { delimiter, skipped: row + 1, names, text, id: names.indexOf(idName(names, idField) ?? "") };
  } catch (error) {
    throw error instanceof DataError ? new DataError(error.reason, { file, line: line + row }) : error;
  }
}
