/** The one place where bytes become text, and text becomes lines. */
import { DataError } from "./errors.js";

/** A whole text, or its pieces as they arrive, as from a file's stream. */
export type Source = string | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

export interface ReadOptions {
  /** The name that errors call the source by. */
  file?: string;
}

export interface Line {
  text: string;
  /** From 1. */
  line: number;
  /** In UTF-16 units from the start of the source. */
  offset: number;
}

const MAX_LINE_LENGTH = 1 << 26;

function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Decodes UTF-8, or UTF-16 where a byte-order mark says so. The mark stays in the text, so that offsets count it. */
class Decoder {
  private decoder?: InstanceType<typeof TextDecoder>;
  private line = 1;

  constructor(private readonly file?: string) {}

  /** Without bytes, ends the text. */
  decode(bytes?: Uint8Array): string {
    const mark = bytes === undefined ? 0 : (bytes[0] << 8) | bytes[1];
    const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
    this.decoder ??= new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    let text: string;
    try {
      text = this.decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      const loose = new TextDecoder(this.decoder.encoding).decode(bytes).replace(/^\uFFFD+/, "");
      throw this.error(`the text is not valid ${this.decoder.encoding.toUpperCase()}`, loose, "\uFFFD");
    }
    if (text.includes("\0"))
      throw this.error("found a NUL byte: this is a binary file, or UTF-16 without a byte-order mark", text, "\0");
    this.line += countLines(text);
    return text;
  }

  private error(cause: string, text: string, culprit: string): DataError {
    const line = this.line + countLines(text.slice(0, Math.max(0, text.indexOf(culprit))));
    return new DataError(`${cause}. Save it as UTF-8 text.`, { file: this.file, line });
  }
}

export async function* readText(source: Source, { file }: ReadOptions = {}): AsyncGenerator<string> {
  const decoder = new Decoder(file);
  for await (const chunk of typeof source === "string" ? [source] : source) {
    if (chunk.length > 0) yield typeof chunk === "string" ? chunk : decoder.decode(chunk);
  }
  decoder.decode();
}

/** Lines end in LF, CRLF or CR, and the last may lack its end. A byte-order mark is left out. */
export async function* readLines(source: Source, options: ReadOptions = {}): AsyncGenerator<Line> {
  let line = 0;
  let offset = 0;
  let pending = "";
  let afterReturn = false;
  const finish = (text: string): Line => {
    const mark = text.startsWith("\uFEFF") ? 1 : 0;
    return { text: text.slice(mark), line: ++line, offset: offset + mark };
  };
  for await (const chunk of readText(source, options)) {
    if (chunk === "") continue;
    let from = afterReturn && chunk.startsWith("\n") ? 1 : 0;
    offset += from;
    for (const end of chunk.matchAll(/\r\n?|\n/g)) {
      if (end.index < from) continue;
      const text = pending + chunk.slice(from, end.index);
      yield finish(text);
      offset += text.length + end[0].length;
      from = end.index + end[0].length;
      pending = "";
    }
    pending += chunk.slice(from);
    afterReturn = chunk.endsWith("\r");
    if (pending.length > MAX_LINE_LENGTH) {
      throw new DataError(`the line is longer than ${MAX_LINE_LENGTH} characters.`, { ...options, line: line + 1 });
    }
  }
  if (pending !== "") yield finish(pending);
}
