/** The one place where a source becomes text, and text becomes lines. */
import { DataError } from "./errors.js";
import { Pacer } from "./pacer.js";
import { unpacked, type Source } from "./bytes.js";
import { Decoder, type DecodeOptions } from "./decoder.js";

export interface Line {
  text: string;
  /** Lines count from 1, and offsets in UTF-16 units from the start of the source. */
  line: number;
  offset: number;
}

export interface LineOptions extends DecodeOptions {
  maxLength?: number;
}

const MAX_LINE_LENGTH = 1 << 26;

export class LongLineError extends DataError {}

export async function* readText(source: Source, options: DecodeOptions = {}): AsyncGenerator<string> {
  if (typeof source === "string") {
    if (source !== "") yield source;
    return;
  }
  let decoder: Decoder | undefined;
  for await (const chunk of unpacked(source, options.file)) {
    options.signal?.throwIfAborted();
    const text = typeof chunk === "string" ? chunk : await (decoder ??= new Decoder(options)).decode(chunk);
    if (text !== "") yield text;
  }
  const rest = await decoder?.decode();
  if (rest) yield rest;
}

/** Lines end in LF, CRLF or CR, and the last may lack its end. A byte-order mark is left out. */
export async function* readLines(source: Source, options: LineOptions = {}): AsyncGenerator<Line> {
  const { maxLength = MAX_LINE_LENGTH } = options;
  const pacer = new Pacer(options.signal);
  let line = 0;
  let offset = 0;
  let pending = "";
  let afterReturn = false;
  const requireShort = ({ length }: string): void => {
    if (length > maxLength)
      throw new LongLineError(`the line is longer than ${maxLength} characters.`, { ...options, line: line + 1 });
  };
  const finish = (text: string): Line => {
    requireShort(text);
    const mark = text.startsWith("\uFEFF") ? 1 : 0;
    return { text: text.slice(mark), line: ++line, offset: offset + mark };
  };
  for await (const chunk of readText(source, options)) {
    let from = afterReturn && chunk.startsWith("\n") ? 1 : 0;
    offset += from;
    for (const end of chunk.matchAll(/\r\n?|\n/g)) {
      if (end.index < from) continue;
      const text = pending + chunk.slice(from, end.index);
      yield finish(text);
      if (pacer.isDue) await pacer.pause();
      offset += text.length + end[0].length;
      from = end.index + end[0].length;
      pending = "";
    }
    pending += chunk.slice(from);
    afterReturn = chunk.endsWith("\r");
    requireShort(pending);
  }
  if (pending !== "") yield finish(pending);
}

export interface LineWithFault extends Line {
  /** It says why the line's bytes could not be decoded. */
  fault?: string;
}

/** Reads lines so that one with bad bytes costs only itself. */
export async function* readLinesWithFaults(source: Source, options: LineOptions): AsyncGenerator<LineWithFault> {
  const faults = new Map<number | undefined, string>();
  const lenient: LineOptions = { ...options, onBadLine: ({ line, reason }) => faults.set(line, reason) };
  for await (const line of readLines(source, lenient)) {
    yield { ...line, fault: faults.get(line.line) };
    faults.delete(line.line);
  }
}
