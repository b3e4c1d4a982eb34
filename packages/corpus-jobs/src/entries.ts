/** Reads an input file as documents. What cannot be read is marked, and costs only itself. */
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { documentOf, type InputDocument } from "@hondo/documents";
import { DataError, readLinesWithFaults, readText, type LineWithFault } from "@hondo/io";
import type { ParseOptions, Warning } from "@hondo/pipeline";
import { isMarkup, rowsOf, type Fields } from "@hondo/readers";
import { digestOf, type CorpusOptions, type InputFile } from "./job.js";

/** With every layer, a document's JSON is some 70 times its text, and has to fit in a string. */
export const MAX_DOCUMENT = 2_000_000;
export const TOO_LONG = `the document has more than ${MAX_DOCUMENT} characters. Split it.`;
const CONLLU_NOT_READ = "this is CoNLL-U, which a corpus job does not read. Give it to hondo parse.";

/** A longer paragraph ends at the next line that ends a sentence, and at four times this at any line. */
const LONG_PARAGRAPH = 100_000;
const SENTENCE_END = /[.!?…。！？]["'»”)]*\s*$/;

export interface Entry extends InputDocument {
  file: string;
  line: number;
  /** A file of markup is one document, in this format. */
  input?: ParseOptions["input"];
  /** If this is set, the entry is rejected unparsed for this reason. */
  fault?: string;
  /** These lines of a paragraph are rejected. Each has its number in the file. */
  badLines?: [line: number, reason: string][];
}

const idOf = (file: string, line: number): string => JSON.stringify(`${file}:${line}`);

async function* records(lines: AsyncIterable<LineWithFault>, file: string, fields: Fields): AsyncGenerator<Entry> {
  for await (const { text, line, fault } of lines) {
    if (text.trim() === "") continue;
    const unread = { file, line, text, id: idOf(file, line), fault };
    try {
      const document = documentOf(text, fields);
      yield { ...unread, ...document, id: document.id ?? unread.id };
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      yield { ...unread, fault: fault ?? error.reason };
    }
  }
}

/** A document of plain text is a paragraph, since a blank line ends a sentence in any case. */
async function* paragraphs(lines: AsyncIterable<LineWithFault>, file: string): AsyncGenerator<Entry> {
  let open: (Entry & { offset: number }) | undefined;
  for await (const { text, line, offset, fault } of lines) {
    const isBlank = text.trim() === "";
    if (!isBlank) {
      open ??= { file, line, id: idOf(file, line), offset, text: "" };
      // The line's end is as long as it was in the file, so that offsets stay true.
      const gap = offset - open.offset - open.text.length;
      open.text += (gap === 0 ? "" : gap === 1 ? "\n" : "\r\n") + text;
      if (fault !== undefined) (open.badLines ??= []).push([line, fault]);
    }
    if (open && (isBlank || open.text.length > LONG_PARAGRAPH * (SENTENCE_END.test(text.slice(-20)) ? 1 : 4))) {
      yield open;
      open = undefined;
    }
  }
  if (open) yield open;
}

async function* wholeFile(chunks: AsyncIterable<string>, file: string, input: Entry["input"]): AsyncGenerator<Entry> {
  let text = "";
  for await (const chunk of chunks) {
    text += chunk;
    if (text.length > MAX_DOCUMENT) throw new DataError(TOO_LONG);
  }
  yield { file, line: 1, id: JSON.stringify(file), text, input };
}

/** Splits a paragraph into its bad lines, each marked, and the runs of lines between them. */
export function splitAtBadLines({ badLines = [], ...entry }: Entry): Entry[] {
  if (badLines.length === 0 || entry.fault !== undefined) return [entry];
  const faults = new Map(badLines);
  const parts: Entry[] = [];
  let { line } = entry;
  for (const { 1: before, 2: text, index } of entry.text.matchAll(/(\r?\n|^)([^\r\n]+)/g)) {
    const last = parts.at(-1);
    const fault = faults.get(line);
    const offset = (entry.offset ?? 0) + index + before.length;
    if (last && last.fault === undefined && fault === undefined) last.text += before + text;
    else parts.push({ file: entry.file, line, id: idOf(entry.file, line), offset, text, fault });
    line++;
  }
  return parts;
}

/**
 * A file that cannot be read to its end gives what came before, and then one marked entry for the rest. Throws at the end
 * if the bytes were not those that the job began with. `onRead` gets the number of bytes in each piece.
 */
export async function* entriesOf(
  path: string,
  { name, format, sha256 }: InputFile,
  { encoding, textField, idField, signal, onWarning }: CorpusOptions,
  onRead: (bytes: number) => void,
): AsyncGenerator<Entry> {
  const hash = createHash("sha256");
  async function* chunks(): AsyncGenerator<Buffer> {
    for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
      hash.update(chunk);
      onRead(chunk.length);
      yield chunk;
    }
  }
  const warn = (warning: Warning): void => onWarning?.({ ...warning, file: path });
  const options = { file: path, encoding, signal, onWarning: warn };
  let rest: Entry | undefined;
  /** Stops at an error in the file, and notes in `rest` what was left unread. */
  async function* untilFault<T extends { line: number }>(items: AsyncIterable<T>): AsyncGenerator<T> {
    let line = 1;
    try {
      for await (const item of items) {
        line = item.line + 1;
        yield item;
      }
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      const fault = line === 1 ? error.reason : `${error.reason} From this line on, nothing was read.`;
      if (format !== "text" && format !== "jsonl") line = error.line ?? line;
      rest = { file: name, line, id: idOf(name, line), text: "", fault };
    }
  }

  if (format === "conllu") rest = { file: name, line: 1, id: idOf(name, 1), text: "", fault: CONLLU_NOT_READ };
  else if (isMarkup(format)) yield* untilFault(wholeFile(readText(chunks(), options), name, format));
  else if (format === "text") yield* paragraphs(untilFault(readLinesWithFaults(chunks(), options)), name);
  else if (format === "jsonl")
    yield* records(untilFault(readLinesWithFaults(chunks(), options)), name, { textField, idField });
  else {
    const rows = rowsOf(chunks(), format, { ...options, textField, idField, isLenient: true });
    for await (const { id, ...row } of untilFault(rows))
      yield { ...row, file: name, id: id === undefined ? idOf(name, row.line) : JSON.stringify(id) };
  }
  if ((rest ? await digestOf(path, signal) : hash.digest("hex")) !== sha256)
    throw new DataError("the file changed during the job. Restore it and run the job again, or give another --out.", {
      file: path,
    });
  if (!rest) return;
  onWarning?.({ file: path, line: rest.line, message: rest.fault ?? "" });
  yield rest;
}
