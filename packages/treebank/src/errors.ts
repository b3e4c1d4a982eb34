/** The error for input that is at fault, as opposed to a fault of Hondo's. */

export interface Place {
  file?: string;
  line?: number;
}

/** Its message reads `file:line: cause`. */
export class DataError extends Error {
  override readonly name: string = "DataError";
  readonly file?: string;
  readonly line?: number;

  constructor(
    readonly reason: string,
    { file, line }: Place = {},
  ) {
    const place = line === undefined ? file : file === undefined ? `line ${line}` : `${file}:${line}`;
    super(place === undefined ? reason : `${place}: ${reason}`);
    this.file = file;
    this.line = line;
  }
}
