/** Tells a table's text and id by their names. */
import { DataError } from "@hondo/io";
import { inAnyLanguage, patternInAnyLanguage } from "@hondo/languages";

function plainOf(name: string): string {
  const decomposed = name.trim().toLowerCase().normalize("NFD");
  return decomposed.replace(/[\u0300-\u036f]/g, "");
}

/** A name of the first kind goes before any of the second. */
const USUAL_NAMES = [inAnyLanguage("textColumns"), inAnyLanguage("likelyTextColumns")].map((names) =>
  Array.from(names, plainOf),
);
const MOST_LISTED = 30;
const VALUE = new RegExp(
  String.raw`^(?:[\p{Sc}+-]?\d[\d\s.,:/%-]*[kM]?|${patternInAnyLanguage("truthValues")}|https?:\S+)$`,
  "iu",
);

/** The names that may be the wanted one: the exact one, or else those that differ in case or accents. Without one, the usual ones. */
export function namesFor(names: readonly string[], wanted?: string): string[] {
  if (wanted !== undefined && names.includes(wanted)) return names.filter((name) => name === wanted);
  const plains = names.map((name) => (name.length > 200 ? name : plainOf(name)));
  const kinds = wanted === undefined ? USUAL_NAMES : [[plainOf(wanted)]];
  return kinds.map((kind) => names.filter((_, i) => kind.includes(plains[i]))).find(({ length }) => length > 0) ?? [];
}

function listed(names: readonly string[]): string {
  const some = names.slice(0, MOST_LISTED).map((name) => JSON.stringify(name.slice(0, 60)));
  return some.join(", ") + (names.length > MOST_LISTED ? ", …" : "");
}

/** What a table's cells tell of its columns, for when the user names none. */
interface Contents {
  /** The only name under which there is prose. */
  guess: () => string | undefined;
  mayBeText: (name: string) => boolean;
}

export function textName(names: readonly string[], wanted: string | undefined, { guess, mayBeText }: Contents): string {
  const found = namesFor(wanted === undefined ? names.filter(mayBeText) : names, wanted);
  const name = found.length === 1 ? found[0] : wanted === undefined && found.length === 0 ? guess() : undefined;
  if (name !== undefined) return name;
  const cause =
    wanted === undefined
      ? 'it is not clear where the text is. Call its column "text", or name it with --text-field'
      : `${found.length > 0 ? "more than one" : "no"} column is called "${wanted}"`;
  throw new DataError(`${cause}. The columns are: ${listed(names)}.`);
}

export function idName(names: readonly string[], wanted?: string): string | undefined {
  const name = namesFor(names, wanted ?? "id").at(0);
  if (name === undefined && wanted !== undefined)
    throw new DataError(`no column is called "${wanted}". The columns are: ${listed(names)}.`);
  return name;
}

export const emptyColumn = (name: string, names: readonly string[], file?: string): DataError =>
  new DataError(
    `the column ${listed([name])} is empty in every row. Name the text's column with --text-field. The columns are: ${listed(names)}.`,
    { file },
  );

/** A number, a date, a truth value or an address. */
export const isValue = (cell: string): boolean => VALUE.test(cell.slice(0, 300).trim());

export const isProse = (cell: string): boolean => /\S\s+\S+\s+\S|\p{sc=Han}{6}/u.test(cell.slice(0, 300));
