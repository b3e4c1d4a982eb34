/** Finds a table's delimiter and the row of its header, from its first rows. */
import { isProse, isValue, namesFor } from "./columns.js";
import { firstRows, NO_DELIMITER } from "./csv-cells.js";

const SAMPLE_ROWS = 40;
/** The header is among so many rows with something in them. */
const MOST_TITLES = 8;

/** `number` counts from 0, with the empty rows. */
export interface SampleRow {
  number: number;
  cells: string[];
}

/** A row that may be the header. */
export interface Layout extends SampleRow {
  delimiter: string;
  /** The rows before it and after it that have something in them. */
  titles: SampleRow[];
  data: SampleRow[];
}

export const filled = (cells: readonly string[]): number => cells.filter((cell) => cell.trim() !== "").length;

export const namesOf = ({ cells }: SampleRow): string[] => cells.map((cell) => cell.trim());

/** A title has one cell, or far fewer than the header. A row that names groups of columns may have only a few less. */
function isTitleOf(header: readonly string[], title: readonly string[]): boolean {
  if (filled(title) <= Math.max(1, filled(header) >> 1)) return true;
  const onlyNames = !header.some((cell) => isValue(cell) || isProse(cell));
  return filled(title) < filled(header) && onlyNames && namesFor(header).length > 0 && namesFor(title).length === 0;
}

/** Each row that has only titles above it. */
function layoutsOf(start: string, delimiter: string): Layout[] {
  const rows = firstRows(start, delimiter, SAMPLE_ROWS)
    .map((cells, number) => ({ cells, number }))
    .filter(({ cells }) => filled(cells) > 0);
  return rows.slice(0, MOST_TITLES).flatMap((row, i) => {
    const titles = rows.slice(0, i);
    return titles.every(({ cells }) => isTitleOf(row.cells, cells))
      ? { ...row, delimiter, titles, data: rows.slice(i + 1) }
      : [];
  });
}

const fittingRows = ({ cells, data }: Layout): SampleRow[] => data.filter((row) => row.cells.length === cells.length);

/** Whether the rows of the header's width have a column in which every cell passes. */
function hasColumn(layout: Layout, passes: (cell: string) => boolean): boolean {
  const rows = fittingRows(layout);
  return rows.length > 0 && layout.cells.some((_, i) => rows.every(({ cells }) => passes(cells[i].trim())));
}

/** An id, a date or a number. */
const isKey = (cell: string): boolean => /\d/.test(cell) && !/\p{L}\s|\s\p{L}/u.test(cell);

/** As commas and semicolons are written in prose: with a space after them alone, or within a number. */
const hasProseMarks = ({ cells, delimiter }: Layout): boolean =>
  delimiter !== "\t" && cells.slice(1).every((cell, i) => /^\S\s.|^\d\d/.test(cells[i].slice(-1) + cell.slice(0, 2)));

/** A sentence has one capital at its start, and names all have one or all lack it. */
function readsAsNames(layout: Layout): boolean {
  const names = namesOf(layout);
  const capitals = new Set(names.map((name) => /^[¿¡]?\p{Lu}/u.test(name)));
  return capitals.size === 1 && !names.some((name) => /[.!]$/.test(name));
}

/** Whether it is a header and not a text with commas, of which a file with one column has many. */
function isHeader(layout: Layout, isNamed: boolean): boolean {
  const { cells, titles, data, delimiter } = layout;
  const fitting = fittingRows(layout).length;
  const mostFit = filled(cells) > 1 && 2 * fitting >= data.length;
  const allFit = mostFit && fitting === data.length;
  // A spreadsheet fills up a title's row with delimiters, so a row without any may be the name of the only column.
  const isUnderLoneCell = delimiter !== "\t" && titles.at(0)?.cells.length === 1;
  if (isNamed && !isUnderLoneCell) return true;
  const hasKeys = hasColumn(layout, isKey) && !cells.some((cell) => /^\s*[\d.]+\s*$|[.!]\s*$/.test(cell));
  const hasLabels = hasColumn(layout, (cell) => !isProse(cell));
  if (hasProseMarks(layout))
    return (
      (mostFit && hasKeys) ||
      (allFit && hasLabels && readsAsNames(layout) && !cells.some(isProse) && (isNamed || !isUnderLoneCell))
    );
  if (!isUnderLoneCell) return mostFit;
  return isNamed || (mostFit && (hasKeys || (fitting > 0 && hasLabels && readsAsNames(layout))));
}

export function layoutOf(start: string, delimiters: readonly string[], textField?: string): Layout | undefined {
  const isNamed = (layout: Layout): boolean => namesFor(namesOf(layout), textField).length > 0;
  const headers = delimiters
    .flatMap((delimiter) => layoutsOf(start, delimiter))
    .filter((layout) => layout.cells.length > 1 && isHeader(layout, isNamed(layout)))
    .sort((a, b) => filled(b.cells) - filled(a.cells));
  const single = layoutsOf(start, NO_DELIMITER);
  return (
    headers.find(isNamed) ??
    single.find((layout) => textField !== undefined && isNamed(layout)) ??
    headers.sort((a, b) => a.number - b.number || b.cells.length - a.cells.length).at(0) ??
    single.find((layout) => isNamed(layout) && !layout.titles.some(({ cells }) => /[.!]\s*$/.test(cells[0]))) ??
    single.at(0)
  );
}
