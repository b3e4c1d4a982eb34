/** Reads a user's lexicon of names and terms, from CSV, TSV or JSON Lines. */
import { DataError, readLines, readText, type ReadOptions, type Source } from "@hondo/io";
import { inAnyLanguage } from "@hondo/languages";
import type { Term } from "@hondo/text";
import { namesFor } from "./columns.js";
import { delimitedRows, NO_DELIMITER, OPEN_QUOTE, swallowsRows } from "./csv-cells.js";
import { parseJsonObject } from "./json-rows.js";

const firstNamed = (names: readonly string[], kind: "termColumns" | "typeColumns"): string | undefined =>
  [...inAnyLanguage(kind)].flatMap((wanted) => namesFor(names, wanted)).at(0);

/** A type is one word in CoNLL-U, so `Drug name` becomes `Drug_name`. */
function termOf(text: string, type = ""): Term {
  if (text.trim() === "") throw new DataError("the row has no term.");
  return { text: text.trim(), ...(type.trim() !== "" && { type: type.trim().replace(/[\s|]+/g, "_") }) };
}

/** spaCy's EntityRuler may have a pattern for each token, as in `[{ "LOWER": "san" }, { "ORTH": "José" }]`. */
function textOfPattern(pattern: unknown): string {
  if (typeof pattern === "string") return pattern;
  const tokens = Array.isArray(pattern)
    ? pattern.map((token) => Object.entries((token ?? {}) as Record<string, unknown>))
    : [[]];
  const texts = tokens.map((own) =>
    own.length === 1 && /^(?:lower|orth|text)$/i.test(own[0][0]) ? own[0][1] : undefined,
  );
  if (texts.every((text) => typeof text === "string")) return texts.join(" ");
  throw new DataError("a term is a string, or a list of tokens that each have only LOWER, ORTH or TEXT.");
}

function termOfObject(object: Record<string, unknown>): Term {
  const names = Object.keys(object);
  const [textKey, typeKey] = [firstNamed(names, "termColumns"), firstNamed(names, "typeColumns")];
  if (textKey === undefined)
    throw new DataError('expected the term under "text", as in {"text": "Acme", "type": "ORG"}.');
  const type = (typeKey && object[typeKey]) ?? "";
  if (typeof type !== "string") throw new DataError(`expected a string in "${typeKey ?? ""}".`);
  return termOf(textOfPattern(object[textKey]), type);
}

function atLine(read: () => Term, file: string | undefined, line: number): Term {
  try {
    return read();
  } catch (error) {
    throw error instanceof DataError ? new DataError(error.reason, { file, line }) : error;
  }
}

async function* jsonTerms(text: string, { file }: ReadOptions): AsyncGenerator<Term> {
  for await (const row of readLines(text, { file }))
    if (row.text.trim() !== "") yield atLine(() => termOfObject(parseJsonObject(row.text)), file, row.line);
}

/** A header is optional. Without one, the first cell is the term, and the second its type. */
async function* tableTerms(text: string, { file }: ReadOptions): AsyncGenerator<Term> {
  const [firstLine] = text.trimStart().split(/[\r\n]/, 1);
  const separator = /^"?sep=(.)"?$/.exec(firstLine)?.[1];
  const unquoted = firstLine.replace(/"[^"]*"/g, "");
  const delimiter = separator ?? ["\t", ";", ","].find((mark) => unquoted.includes(mark)) ?? NO_DELIMITER;
  let columns: { text: number; type: number; count: number } | undefined;
  for await (const row of delimitedRows([text], delimiter, { file })) {
    const { cells, line } = row;
    if (cells.every((cell) => cell.trim() === "") || (separator && line === 1)) continue;
    if (!columns) {
      const [term, type] = (["termColumns", "typeColumns"] as const).map((kind) => firstNamed(cells, kind));
      const isHeader = (term ?? type) !== undefined;
      const termAt = term === undefined ? Number(type === cells[0]) : cells.indexOf(term);
      const typeAt = type === undefined ? (isHeader ? cells.length : 1) : cells.indexOf(type);
      columns = { text: termAt, type: typeAt, count: cells.length };
      if (isHeader) continue;
    }
    if (swallowsRows(row)) throw new DataError(OPEN_QUOTE, { file, line });
    if (cells.slice(columns.count).some((cell) => cell.trim() !== "")) {
      const reason = `the row has ${cells.length} cells, and the first ${columns.count}. A term with a delimiter in it needs quotes.`;
      throw new DataError(reason, { file, line });
    }
    const [term = "", type] = [cells.at(columns.text), cells.at(columns.type)];
    yield atLine(() => termOf(term, type), file, line);
  }
}

export async function readLexicon(source: Source, options: ReadOptions = {}): Promise<Term[]> {
  let text = "";
  for await (const chunk of readText(source, options)) text += chunk;
  text = text.replace(/^\uFEFF/, "");
  const terms: Term[] = [];
  for await (const term of (/^\s*(?:\{|\[\s*[{"])/.test(text) ? jsonTerms : tableTerms)(text, options))
    terms.push(term);
  if (terms.length === 0) throw new DataError("the lexicon has no terms.", options);
  return terms;
}
