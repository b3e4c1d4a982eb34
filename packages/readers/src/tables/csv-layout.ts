/** Finds a table's delimiter and the row of its header, from its first rows. */
import { isProse, isValue, namesFor } from "./columns.js";
import { firstRows, NO_DELIMITER } from "./csv-cells.js";

const SAMPLE_ROWS = 40;
/** The header is among the first rows that are not empty, and this many of them are tried. */
const MOST_TITLES = 8;

/** `number` is the row's index in the table, with the empty rows counted. */
export interface SampleRow {
  number: number;
  cells: string[];
}

/** A row that may be the header. */
export interface Layout extends SampleRow {
  delimiter: string;
  /** These are the rows before it and after it, without the empty ones. */
  titles: SampleRow[];
  data: SampleRow[];
}

export const countFilled = (cells: readonly string[]): number => cells.filter((cell) => cell.trim() !== "").length;

export const namesOf = ({ cells }: SampleRow): string[] => cells.map((cell) => cell.trim());

/** A title has one cell, or far fewer than the header. A row that names groups of columns may have only a few less. */
function isTitleOf(header: readonly string[], title: readonly string[]): boolean {
  if (countFilled(title) <= Math.max(1, countFilled(header) >> 1)) return true;
  const onlyNames = !header.some((cell) => isValue(cell) || isProse(cell));
  return (
    countFilled(title) < countFilled(header) && onlyNames && namesFor(header).length > 0 && namesFor(title).length === 0
  );
}

/** Gives a layout for each row that has only titles above it. */
async function layoutsOf(start: string, delimiter: string): Promise<Layout[]> {
  const rows = (await firstRows(start, delimiter, SAMPLE_ROWS))
    .map((cells, number) => ({ cells, number }))
    .filter(({ cells }) => countFilled(cells) > 0);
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

/** A key is an id, a date or a number. */
const isKey = (cell: string): boolean => /\d/.test(cell) && !/\p{L}\s|\s\p{L}/u.test(cell);

/** Whether the delimiters are written as in prose: with a space only after them, or within a number. */
const hasProseMarks = ({ cells, delimiter }: Layout): boolean =>
  delimiter !== "\t" && cells.slice(1).every((cell, i) => /^\S\s.|^\d\d/.test(cells[i].slice(-1) + cell.slice(0, 2)));

/** Names either all start with a capital or all lack it, but of a sentence's parts only the first has one. */
function readsAsNames(layout: Layout): boolean {
  const names = namesOf(layout);
  const capitals = new Set(names.map((name) => /^[¿¡]?\p{Lu}/u.test(name)));
  return capitals.size === 1 && !names.some((name) => /[.!]$/.test(name));
}

/** Whether the row is a header, and not a text with commas in a file of one column. */
function isHeader(layout: Layout, namesText: boolean): boolean {
  const { cells, titles, data, delimiter } = layout;
  const fitting = fittingRows(layout).length;
  const mostFit = countFilled(cells) > 1 && 2 * fitting >= data.length;
  const allFit = mostFit && fitting === data.length;
  // A spreadsheet fills up a title's row with delimiters, so a row without any may be the name of the only column.
  const isUnderLoneCell = delimiter !== "\t" && titles.at(0)?.cells.length === 1;
  if (namesText && !isUnderLoneCell) return true;
  const hasKeys = hasColumn(layout, isKey) && !cells.some((cell) => /^\s*[\d.]+\s*$|[.!]\s*$/.test(cell));
  const hasLabels = hasColumn(layout, (cell) => !isProse(cell));
  if (hasProseMarks(layout))
    return (
      (mostFit && hasKeys) ||
      (allFit && hasLabels && readsAsNames(layout) && !cells.some(isProse) && (namesText || !isUnderLoneCell))
    );
  if (!isUnderLoneCell) return mostFit;
  return namesText || (mostFit && (hasKeys || (fitting > 0 && hasLabels && readsAsNames(layout))));
}

export async function layoutOf(
  start: string,
  delimiters: readonly string[],
  textField?: string,
): Promise<Layout | undefined> {
  const namesText = (layout: Layout): boolean => namesFor(namesOf(layout), textField).length > 0;
  const headers = (await Promise.all(delimiters.map((delimiter) => layoutsOf(start, delimiter))))
    .flat()
    .filter((layout) => layout.cells.length > 1 && isHeader(layout, namesText(layout)))
    .sort((a, b) => countFilled(b.cells) - countFilled(a.cells));
  const oneColumn = await layoutsOf(start, NO_DELIMITER);
  return (
    headers.find(namesText) ??
    oneColumn.find((layout) => textField !== undefined && namesText(layout)) ??
    headers.sort((a, b) => a.number - b.number || b.cells.length - a.cells.length).at(0) ??
    oneColumn.find((layout) => namesText(layout) && !layout.titles.some(({ cells }) => /[.!]\s*$/.test(cells[0]))) ??
    oneColumn.at(0)
  );
}
