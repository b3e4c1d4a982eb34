/** Cuts the input into documents, and those into shards. The same job is always cut in the same places. */
import { createReadStream } from "node:fs";
import { DataError } from "@hondo/pipeline";
import { documentOf, type Document } from "../documents.js";
import { markedLines, type MarkedLine } from "../marked-lines.js";
import type { CorpusOptions, Job } from "./job.js";

/** With every layer, a document's JSON is some 70 times its text, and has to fit in a string. */
const MAX_DOCUMENT = 2_000_000;
/** A longer paragraph ends at the next line that ends a sentence, and at four times this at any line. */
const LONG_PARAGRAPH = 100_000;
const SENTENCE_END = /[.!?…。！？]["'»”)]*\s*$/;

export interface Entry extends Document {
  file: string;
  line: number;
  /** Why it is set aside unparsed. */
  fault?: string;
}

export interface Shard {
  /** From 1. */
  number: number;
  entries: Entry[];
  /** How much of the input had been read at its end. */
  bytes: number;
}

async function* records(lines: AsyncIterable<MarkedLine>, file: string): AsyncGenerator<Entry> {
  for await (const { text, line, fault } of lines) {
    if (text.trim() === "") continue;
    const unread = { file, line, text, id: JSON.stringify(`${file}:${line}`), fault };
    try {
      const document = documentOf(text);
      yield { ...unread, text: document.text, id: document.id ?? unread.id };
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      yield { ...unread, fault: fault ?? error.reason };
    }
  }
}

/** A document of plain text is a paragraph, since a blank line ends a sentence in any case. */
async function* paragraphs(lines: AsyncIterable<MarkedLine>, file: string): AsyncGenerator<Entry> {
  let open: (Entry & { offset: number }) | undefined;
  for await (const { text, line, offset, fault } of lines) {
    const isBlank = text.trim() === "";
    if (!isBlank) {
      open ??= { file, line, id: JSON.stringify(`${file}:${line}`), offset, text: "" };
      open.text += ["", "\n", "\r\n"][Math.min(2, offset - open.offset - open.text.length)] + text;
      open.fault ??= fault;
    }
    if (open && (isBlank || open.text.length > LONG_PARAGRAPH * (SENTENCE_END.test(text.slice(-20)) ? 1 : 4))) {
      yield open;
      open = undefined;
    }
  }
  if (open) yield open;
}

export async function* shardsOf(
  paths: readonly string[],
  { inputs, encoding, shardSize }: Job,
  { onWarning }: CorpusOptions,
): AsyncGenerator<Shard> {
  let [number, size, before] = [0, 0, 0];
  const entries: Entry[] = [];
  for (const [i, { name, format, bytes }] of inputs.entries()) {
    const [file, stream] = [paths[i], createReadStream(paths[i])];
    const lines = markedLines(stream, { file, encoding, onWarning: (warning) => onWarning?.({ ...warning, file }) });
    for await (const entry of (format === "jsonl" ? records : paragraphs)(lines, name)) {
      if (entry.text.length > MAX_DOCUMENT)
        entry.fault ??= `the document has more than ${MAX_DOCUMENT} characters. Split it.`;
      entries.push(entry);
      size += entry.text.length + 1;
      if (size < shardSize) continue;
      size = 0;
      yield { number: ++number, entries: entries.splice(0), bytes: before + stream.bytesRead };
    }
    before += bytes;
  }
  if (entries.length > 0) yield { number: number + 1, entries, bytes: before };
}
