/** Cuts delimited text into rows of cells. */
import { countLines, DataError, Pacer } from "@hondo/io";
import { parse, type Options } from "csv-parse";
import { parse as parseAtOnce } from "csv-parse/sync";
import { MAX_ROW, type Cells } from "./rows.js";
import { TsvSplitter } from "./tsv-cells.js";

/** No text has this, so each line is one cell. */
export const NO_DELIMITER = "\x1f";
const STEP = 1 << 14;

interface Place {
  file?: string;
  line: number;
}

/** Where a delimiter is rare in text, many programs write cells without quoting them. */
const quotesAreOptional = (delimiter: string): boolean => delimiter === "\t" || delimiter === NO_DELIMITER;

const optionsFor = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_quotes: true,
  relax_column_count: true,
});

/** The first rows of a table's start, as far as they can be read. */
export function firstRows(start: string, delimiter: string, count: number): string[][] {
  if (!quotesAreOptional(delimiter))
    return parseAtOnce(start, { ...optionsFor(delimiter), to: count, skip_records_with_error: true });
  const splitter = new TsvSplitter(delimiter, 1);
  return [...splitter.take(start), ...splitter.take()].slice(0, count).map(({ cells }) => cells);
}

/** A quote within a cell is taken as it is. But one that a cell leaves open would swallow the rows after it. */
export function swallowsRows({ cells, raw, line, lastLine }: Cells): boolean {
  if (lastLine === line) return false;
  let at = 0;
  return cells.some((cell) => {
    if (!/[\r\n]/.test(cell)) return false;
    at = raw.indexOf(`"${cell.replaceAll('"', '""')}"`, at);
    return at < 0;
  });
}

export const OPEN_QUOTE =
  'a cell opens a quote and does not close it. Write a quote inside a cell twice, as in "a ""b""".';

const tooLong = (place: Place): DataError =>
  new DataError(`the row has more than ${MAX_ROW} characters, or a quote that is not closed.`, place);

async function* stepsOf(chunks: AsyncIterable<string>, signal?: AbortSignal): AsyncGenerator<string> {
  const pacer = new Pacer(signal);
  for await (const chunk of chunks)
    for (let at = 0, end; at < chunk.length; at = end) {
      end = at + STEP + Number(/[\ud800-\udbff]/.test(chunk.charAt(at + STEP - 1)));
      yield chunk.slice(at, end);
      if (pacer.isDue) await pacer.pause();
    }
}

async function* csvCells(steps: AsyncIterable<string>, delimiter: string, start: Place): AsyncGenerator<Cells[]> {
  const { file } = start;
  const rows: Cells[] = [];
  const parser = parse({ ...optionsFor(delimiter), raw: true });
  let { line } = start;
  let pending = 0;
  parser.on("data", ({ record: cells, raw }: { record: string[]; raw: string }) => {
    const lastLine = cells.reduce((last, cell) => last + countLines(cell), line);
    rows.push({ cells, raw, line, lastLine });
    line = lastLine + 1;
    pending = 0;
  });
  const ended = new Promise<boolean>((resolve) => {
    parser.on("end", () => {
      resolve(true);
    });
    parser.on("error", () => {
      resolve(false);
    });
  });
  for await (const step of steps) {
    pending += step.length;
    await new Promise((resolve) => parser.write(step, resolve));
    yield rows.splice(0);
    if (pending > MAX_ROW) throw tooLong({ file, line });
  }
  parser.end();
  const isWhole = await ended;
  yield rows;
  if (!isWhole) throw new DataError(OPEN_QUOTE, { file, line });
}

async function* tsvCells(steps: AsyncIterable<string>, delimiter: string, start: Place): AsyncGenerator<Cells[]> {
  const splitter = new TsvSplitter(delimiter, start.line);
  for await (const step of steps) {
    yield splitter.take(step);
    // The splitter looks a row's length ahead for a closing quote, and tries a long row only when it has doubled.
    if (splitter.pending > 3 * MAX_ROW) throw tooLong({ ...start, line: splitter.line });
  }
  yield splitter.take();
}

export async function* cellsOf(
  chunks: AsyncIterable<string>,
  delimiter: string,
  { file, line, signal }: Place & { signal?: AbortSignal },
): AsyncGenerator<Cells[]> {
  const split = quotesAreOptional(delimiter) ? tsvCells : csvCells;
  for await (const rows of split(stepsOf(chunks, signal), delimiter, { file, line })) {
    const long = rows.findIndex(({ raw }) => raw.length > MAX_ROW);
    yield long < 0 ? rows : rows.slice(0, long);
    if (long >= 0) throw tooLong({ file, line: rows[long].line });
  }
}
