/** Finds a table's names, the columns of its text and its id, and where its data starts. */
import { DataError } from "@hondo/io";
import { idName, isProse, isValue, namesFor, textName } from "./columns.js";
import { layoutOf, namesOf, type Layout } from "./csv-layout.js";
import { extraHeaderRows } from "./csv-survey.js";
import type { Fields } from "./table.js";

/** Every row's record repeats the names, so a longer one is cut. */
const MAX_NAME = 500;

export interface Header {
  delimiter: string;
  /** The number of rows before the data, with the header and any empty ones. */
  skipped: number;
  names: string[];
  text: number;
  id: number;
}

/** Gives the columns names of which none is empty and no two are alike. */
function distinctNames(cells: readonly string[]): string[] {
  const seen = new Set<string>();
  return cells.map((whole, i) => {
    const cell = whole.length > MAX_NAME ? `${whole.slice(0, MAX_NAME)}…` : whole;
    const name = cell === "" || seen.has(cell) ? `${cell || "column"} ${i + 1}` : cell;
    seen.add(name);
    return name;
  });
}

/** Whether the only cell of the first row is a text like the others. A question may be a survey's name for its answers. */
const lacksHeader = ({ cells }: Layout): boolean =>
  cells.length === 1 && /[.!…。！]["”»)]?$|[,;]\s.*[^?:]$|，.*[^？：]$/.test(cells[0].trim().slice(-300));

/** The text is in the column that the user names, or else in one with a usual name, or else in the only one with prose. */
function textColumn(names: readonly string[], rows: readonly string[][], textField?: string): number {
  const columns = names.map((_, i) => rows.map((row) => row.at(i)?.trim() ?? "").filter((cell) => cell !== ""));
  const withProse = names.filter((_, i) => columns[i].some(isProse));
  function guess(): string | undefined {
    const found = names.length === 1 && columns[0].some((cell) => /\p{L}/u.test(cell)) ? names : withProse;
    if (found.length !== 1) return names.length === 1 && rows.length === 0 ? names[0] : undefined;
    if (isProse(found[0]) || /[.?!]$/.test(found[0]) || names.some((name) => /^\d+$/.test(name)))
      throw new DataError(
        "the first row seems to be data, and no header. Add one, or name the text's column with --text-field.",
      );
    return found[0];
  }
  // A column called `comments` may count them.
  const withValues = new Set(
    names.filter((_, i) => !columns[i].some(isProse) && 2 * columns[i].filter(isValue).length > columns[i].length),
  );
  const hasOtherText = withProse.length > 0 || namesFor(names.filter((name) => !withValues.has(name))).length > 0;
  const mayBeText = (name: string): boolean => !hasOtherText || !withValues.has(name);
  return names.indexOf(textName(names, textField, { guess, mayBeText }));
}

/** A table whose rows are all empty has no header. `line` is the line of the first row. */
export async function headerOf(
  start: string,
  delimiters: readonly string[],
  { textField, idField }: Fields,
  { file, line }: { file?: string; line: number },
): Promise<Header | undefined> {
  const layout = await layoutOf(start, delimiters, textField);
  if (!layout) return undefined;
  const { delimiter, number, data } = layout;
  if ((textField ?? idField) === undefined && lacksHeader(layout))
    return { delimiter, skipped: 0, names: ["text"], text: 0, id: -1 };
  const cells = namesOf(layout);
  const names = distinctNames(cells);
  const rows = data.map((row) => row.cells);
  const extra = extraHeaderRows(cells, rows);
  try {
    return {
      delimiter,
      skipped: 1 + (extra > 0 ? data[extra - 1].number : number),
      names,
      text: textColumn(cells, rows.slice(extra), textField),
      id: names.indexOf(idName(names, idField) ?? ""),
    };
  } catch (error) {
    throw error instanceof DataError ? new DataError(error.reason, { file, line: line + number }) : error;
  }
}
