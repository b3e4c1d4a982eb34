/** Cuts delimited text into rows of cells, with csv-parse. */
import { countLines, DataError, Pacer, readLines, type Line, type ReadOptions } from "@hondo/io";
import { CsvError, parse, type Options } from "csv-parse";
import { parse as parseAtOnce } from "csv-parse/sync";
import { MAX_ROW } from "./table.js";

/** No text has this character, so with it each line is one cell. */
export const NO_DELIMITER = "\x1f";
/** The parser gets no more at once, so that it never holds the event loop. */
const STEP = 1 << 14;

export interface CsvRow {
  cells: string[];
  /** The row as it is written, and the lines on which it starts and ends. */
  raw: string;
  line: number;
  lastLine: number;
}

type Chunks = AsyncIterable<string> | Iterable<string>;

export const OPEN_QUOTE =
  'a cell opens a quote and does not close it. Write a quote inside a cell twice, as in "a ""b""".';
const TOO_LONG = `the row has more than ${MAX_ROW} characters, or a quote that is not closed.`;

const optionsFor = (delimiter: string): Options => ({ delimiter, record_delimiter: ["\r\n", "\n", "\r"] });

/** A quote within a cell is taken as it is. But one that a cell leaves open would swallow the rows after it. */
export function swallowsRows({ cells, raw, line, lastLine }: CsvRow): boolean {
  if (lastLine === line) return false;
  let at = 0;
  return cells.some((cell) => {
    if (!/[\r\n]/.test(cell)) return false;
    at = raw.indexOf(`"${cell.replaceAll('"', '""')}"`, at);
    return at < 0;
  });
}

async function* csvRows(chunks: Chunks, delimiter: string, { file }: ReadOptions): AsyncGenerator<CsvRow> {
  const parser = parse({ ...optionsFor(delimiter), relax_quotes: true, relax_column_count: true, raw: true });
  const rows: CsvRow[] = [];
  let line = 1;
  let openLength = 0;
  parser.on("data", ({ record: cells, raw }: { record: string[]; raw: string }) => {
    const lastLine = cells.reduce((last, cell) => last + countLines(cell), line);
    rows.push({ cells, raw, line, lastLine });
    line = lastLine + 1;
    openLength = 0;
  });
  for await (const chunk of chunks)
    for (let at = 0, end; at < chunk.length; at = end) {
      end = at + STEP + Number(/[\ud800-\udbff]/.test(chunk.charAt(at + STEP - 1)));
      const step = chunk.slice(at, end);
      openLength += step.length;
      await new Promise((resolve) => parser.write(step, resolve));
      yield* rows.splice(0);
      if (openLength > MAX_ROW) throw new DataError(TOO_LONG, { file, line });
    }
  const error = await new Promise((resolve) => parser.on("end", resolve).on("error", resolve).end());
  yield* rows;
  if (error) throw new DataError(OPEN_QUOTE, { file, line });
}

/**
 * With tabs or with one column, some programs quote cells as in CSV, and others write a quote as any other character. So
 * quotes count in a row only if it is valid CSV, and does not read better without them.
 */
async function* tsvRows(chunks: Chunks, delimiter: string, { file }: ReadOptions): AsyncGenerator<CsvRow> {
  /** The numbers of cells that the rows so far have had. */
  const widths = new Set<number>();
  // Without quotes there is nothing to parse, and a call of csv-parse for each line would be slow.
  const unquotedCells = ({ text }: Line): string[] => text.split(delimiter);
  function quotedCells(raw: string): string[] | undefined {
    try {
      return parseAtOnce(raw, optionsFor(delimiter)).at(0);
    } catch (error) {
      if (error instanceof CsvError) return undefined;
      throw error;
    }
  }
  function rowOfLine(line: Line): CsvRow {
    const unquoted = unquotedCells(line);
    const quoted = line.text.includes('"') ? quotedCells(line.text) : undefined;
    const cells = quoted && (widths.has(quoted.length) || !widths.has(unquoted.length)) ? quoted : unquoted;
    if (cells.length > 1) widths.add(cells.length);
    return { cells, raw: line.text, line: line.line, lastLine: line.line };
  }
  /** Joins lines into one row, unless the quotes would enclose what look like rows of their own. */
  function rowOfLines(lines: readonly Line[]): CsvRow | undefined {
    const [first, ...later] = lines.filter(({ text }) => text !== "");
    const raw = lines.reduce((whole, { text, offset }) => {
      const lineEnd = ["", "\n", "\r\n"][Math.min(2, offset - first.offset - whole.length)];
      return whole + lineEnd + text;
    }, "");
    const cells = quotedCells(raw);
    const delimited = later.filter(({ text }) => text.includes(delimiter));
    const lookLikeRows = widths.has(unquotedCells(first).length) && 2 * delimited.length >= later.length;
    if (!cells || (lookLikeRows && cells.some((cell) => cell.includes(delimiter)))) return undefined;
    return { cells, raw, line: first.line, lastLine: first.line + lines.length - 1 };
  }

  /** The lines since a cell opened a quote, which the next line with an odd number of quotes may close. */
  const open: Line[] = [];
  for await (const line of readLines(chunks, { file, maxLength: MAX_ROW })) {
    const hasOddQuote = line.text.split('"').length % 2 === 0;
    const row = open.length > 0 && hasOddQuote ? rowOfLines([...open, line]) : undefined;
    if (row) {
      open.length = 0;
      yield row;
      continue;
    }
    if (open.length > 0 && (hasOddQuote || line.offset - open[0].offset > MAX_ROW))
      for (const earlier of open.splice(0)) yield rowOfLine(earlier);
    if (open.length > 0 || (hasOddQuote && (delimiter + line.text).includes(`${delimiter}"`))) open.push(line);
    else yield rowOfLine(line);
  }
  for (const line of open) yield rowOfLine(line);
}

export async function* delimitedRows(chunks: Chunks, delimiter: string, options: ReadOptions): AsyncGenerator<CsvRow> {
  const pacer = new Pacer(options.signal);
  const read = delimiter === "\t" || delimiter === NO_DELIMITER ? tsvRows : csvRows;
  for await (const row of read(chunks, delimiter, options)) {
    if (row.raw.length > MAX_ROW) throw new DataError(TOO_LONG, { file: options.file, line: row.line });
    yield row;
    if (pacer.isDue) await pacer.pause();
  }
}

/** The cells of the first rows of a table's start, as far as they can be read with that delimiter. */
export async function firstRows(start: string, delimiter: string, count: number): Promise<string[][]> {
  const rows: string[][] = [];
  try {
    for await (const { cells } of delimitedRows([start], delimiter, {})) if (rows.push(cells) === count) break;
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
  }
  return rows;
}
