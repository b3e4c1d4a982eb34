/** Finds the rows that survey tools write under a header: the questions in full, and notes for importing the file again. */
import { inAnyLanguage } from "@hondo/languages";
import { isProse, isValue } from "./columns.js";

/** Qualtrics has these in its third row. */
const IMPORT_NOTE = /^\{\s*["']ImportId["']\s*:/;
/** Qualtrics and SurveyMonkey have these in their second. */
const LABELS = inAnyLanguage("surveyLabels");

const lettersOf = (cell: string): string => cell.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** Whether a row describes the columns. It must show that in a column where the rows under it have ids, dates or numbers. */
function isSecondHeader(names: readonly string[], [row, ...later]: readonly string[][]): boolean {
  if (row.some((cell) => LABELS.has(cell.trim().toLowerCase()))) return true;
  if (row.some(isValue)) return false;
  return row.some((cell, i) => {
    const below = later.map((other) => other.at(i)?.trim() ?? "").filter((other) => other !== "");
    if (below.length === 0 || lettersOf(cell) === "") return false;
    if (lettersOf(cell) === lettersOf(names.at(i) ?? "")) return below.every((other) => /\d/.test(other));
    return below.length > 1 && isProse(cell) && cell.trim().endsWith("?") && below.every(isValue);
  });
}

/** How many of the rows under a header belong to it. */
export function extraHeaderRows(names: readonly string[], rows: readonly string[][]): number {
  const notes = rows.slice(0, 2).findIndex((row) => row.some((cell) => IMPORT_NOTE.test(cell)));
  if (notes >= 0) return notes + 1;
  return Number(names.length > 1 && rows.length > 0 && isSecondHeader(names, rows));
}
