/** The error for input that is at fault, as opposed to a fault of Hondo's. */

export interface Place {
  file?: string;
  line?: number;
  column?: number;
}

/** Its message reads `file:line: cause`, or `file:line:column: cause`. */
export class DataError extends Error {
  override readonly name: string = "DataError";
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;

  constructor(
    readonly reason: string,
    { file, line, column }: Place = {},
  ) {
    const at = [line, column].filter((number) => number !== undefined).join(":");
    const place = at === "" ? file : file === undefined ? `line ${at}` : `${file}:${at}`;
    super(place === undefined ? reason : `${place}: ${reason}`);
    this.file = file;
    this.line = line;
    this.column = column;
  }
}
