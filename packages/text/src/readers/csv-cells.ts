/** Cuts delimited text into rows of cells. */
import { DataError } from "@hondo/treebank";
import { countLines, Pacer } from "@hondo/treebank/internal";
import { parse, type Options } from "csv-parse";
import { parse as parseAtOnce } from "csv-parse/sync";
import { MAX_ROW } from "./rows.js";

/** No text has this, so each line is one cell. */
export const NO_DELIMITER = "\x1f";
const STEP = 1 << 14;

export interface Cells {
  cells: string[];
  /** As the row is written, and the lines on which it starts and ends. */
  raw: string;
  line: number;
  lastLine: number;
}

const optionsFor = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_quotes: true,
  relax_column_count: true,
});

/** The first rows of a table's start, as far as they can be read. */
export function firstRows(start: string, delimiter: string, count: number): string[][] {
  return parseAtOnce(start, { ...optionsFor(delimiter), to: count, skip_records_with_error: true });
}

/** A quote within a cell is taken as it is. But one that a cell leaves open would swallow the rows after it. */
export const swallowsRows = ({ cells, raw, line, lastLine }: Cells): boolean =>
  lastLine > line && cells.some((cell) => /[\r\n]/.test(cell) && !raw.includes(`"${cell.replaceAll('"', '""')}"`));

export const OPEN_QUOTE =
  'a cell opens a quote and does not close it. Write a quote inside a cell twice, as in "a ""b""".';

export async function* cellsOf(
  chunks: AsyncIterable<string>,
  delimiter: string,
  { file, line, signal }: { file?: string; line: number; signal?: AbortSignal },
): AsyncGenerator<Cells[]> {
  const rows: Cells[] = [];
  const parser = parse({ ...optionsFor(delimiter), raw: true });
  const pacer = new Pacer(signal);
  let pending = 0;
  parser.on("data", ({ record: cells, raw }: { record: string[]; raw: string }) => {
    const lastLine = cells.reduce((last, cell) => last + countLines(cell), line);
    rows.push({ cells, raw, line, lastLine });
    [line, pending] = [lastLine + 1, 0];
  });
  const ended = new Promise<boolean>((resolve) => {
    parser.on("end", () => {
      resolve(true);
    });
    parser.on("error", () => {
      resolve(false);
    });
  });
  for await (const chunk of chunks)
    for (let at = 0, end; at < chunk.length; at = end) {
      end = at + STEP + Number(/[\ud800-\udbff]/.test(chunk.charAt(at + STEP - 1)));
      pending += Math.min(end, chunk.length) - at;
      await new Promise((resolve) => parser.write(chunk.slice(at, end), resolve));
      yield rows.splice(0);
      if (pacer.isDue) await pacer.pause();
      if (pending > MAX_ROW)
        throw new DataError(`the row has more than ${MAX_ROW} characters, or a quote that is not closed.`, {
          file,
          line,
        });
    }
  parser.end();
  const isWhole = await ended;
  yield rows;
  if (!isWhole) throw new DataError(OPEN_QUOTE, { file, line });
}
