/**
 * Cuts text with tabs, or with one column, into rows of cells. Some programs quote its cells as in CSV, and others write
 * quotes as any other character. A CSV parser assumes the first, and then a stray quote swallows the rows after it.
 */
import { countLines } from "@hondo/io";
import { MAX_ROW, type Cells } from "./rows.js";

/** A row that is still open after so many characters is tried again only when they have doubled. */
const LONG_ROW = 1 << 14;

/** A cell or a row, and where it ends in the text. */
interface Found<T> {
  value: T;
  end: number;
}

export class TsvSplitter {
  private text = "";
  private isLast = false;
  private nextTry = 0;
  /** The numbers of cells that the rows so far have had. */
  private readonly widths = new Set<number>();
  private readonly cellEnd: RegExp;

  constructor(
    private readonly delimiter: string,
    /** That of the next row. */
    public line: number,
  ) {
    this.cellEnd = new RegExp(`[${delimiter}\r\n]|$`, "g");
  }

  /** How many characters wait for the end of their row. */
  get pending(): number {
    return this.text.length;
  }

  /** The rows that a chunk completes. Without one, the rest. */
  take(chunk?: string): Cells[] {
    this.text += chunk ?? "";
    this.isLast = chunk === undefined;
    const rows: Cells[] = [];
    if (!this.isLast && this.text.length < this.nextTry) return rows;
    let at = 0;
    for (let row; at < this.text.length && (row = this.rowAt(at)); at = row.end) {
      const raw = this.text.slice(at, row.end);
      const lastLine = row.value.reduce((last, cell) => last + countLines(cell), this.line);
      const cells = lastLine === this.line ? this.fitted(row.value, raw) : row.value;
      rows.push({ cells, raw, line: this.line, lastLine });
      if (cells.length > 1) this.widths.add(cells.length);
      this.line = lastLine + 1;
    }
    this.text = this.text.slice(at);
    this.nextTry = this.text.length > LONG_ROW ? 2 * this.text.length : 0;
    return rows;
  }

  /** Two stray quotes in a line may seem to enclose a delimiter. */
  private fitted(cells: string[], raw: string): string[] {
    if (this.widths.has(cells.length)) return cells;
    const unquoted = raw.replace(/\r?\n?$/, "").split(this.delimiter);
    return this.widths.has(unquoted.length) ? unquoted : cells;
  }

  /** Undefined if that depends on text that is yet to come. */
  private rowAt(start: number): Found<string[]> | undefined {
    const { text, isLast } = this;
    const cells: string[] = [];
    for (let at = start; ;) {
      const cell = text[at] === '"' ? this.quotedCellAt(at, cells.length) : this.plainCellAt(at);
      if (!cell) return undefined;
      cells.push(cell.value);
      at = cell.end + 1;
      if (text[cell.end] === this.delimiter) continue;
      if (!isLast && at >= text.length && text[cell.end] !== "\n") return undefined;
      return { value: cells, end: text.startsWith("\r\n", cell.end) ? at + 1 : at };
    }
  }

  private plainCellAt(start: number): Found<string> {
    this.cellEnd.lastIndex = start;
    const end = this.cellEnd.exec(this.text)?.index ?? start;
    return { value: this.text.slice(start, end), end };
  }

  /** The first quote is part of the text, unless another closes it at a cell's end with no rows in between. */
  private quotedCellAt(start: number, column: number): Found<string> | undefined {
    const { text } = this;
    let close = text.indexOf('"', start + 1);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    if ((close < 0 ? text.length : close) - start > MAX_ROW) return this.plainCellAt(start);
    if (!this.isLast && (close < 0 || close + 1 === text.length)) return undefined;
    if (close < 0 || this.plainCellAt(close + 1).value !== "") return this.plainCellAt(start);
    const inside = text.slice(start + 1, close);
    if (this.holdsRows(inside, column)) return this.plainCellAt(start);
    return { value: inside.replaceAll('""', '"'), end: close + 1 };
  }

  /** Whether its first line would complete a row, and it has delimiters as rows do. */
  private holdsRows(inside: string, column: number): boolean {
    const { delimiter } = this;
    if (!inside.includes(delimiter)) return false;
    const [first, ...later] = inside.split(/[\r\n]+/);
    if (later.length === 0 || !this.widths.has(column + first.split(delimiter).length)) return false;
    return first.includes(delimiter) || 2 * later.filter((line) => line.includes(delimiter)).length >= later.length;
  }
}
