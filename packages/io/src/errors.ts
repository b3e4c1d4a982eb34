/** The error for input that is at fault, as opposed to a fault of Hondo's. */

export interface Place {
  file?: string;
  line?: number;
  column?: number;
}

/** These are the control codes other than tabs and line feeds, and the codes that turn the direction of a line. */
const UNPRINTABLE = /(?![\t\n])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Escapes what a terminal would obey, as in `\u001b`, since a message may quote any file. */
export const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** Its message reads `file:line: cause`, or `file:line:column: cause`. */
export class DataError extends Error {
  readonly reason: string;
  override readonly name: string = "DataError";
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;

  constructor(reason: string, { file, line, column }: Place = {}) {
    const at = [line, column].filter((number) => number !== undefined).join(":");
    const place = at === "" ? file : file === undefined ? `line ${at}` : `${file}:${at}`;
    super(printable(place === undefined ? reason : `${place}: ${reason}`));
    this.reason = printable(reason);
    this.file = file;
    this.line = line;
    this.column = column;
  }
}
