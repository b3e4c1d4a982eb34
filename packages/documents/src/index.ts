/** Reads the documents of requests and of corpus jobs from JSON, and parses and writes them. */
import { FACT_HEADERS } from "@hondo/facts/formats";
import { DataError } from "@hondo/io";
import type { ParseOptions, Warning } from "@hondo/pipeline";
import type { Pipeline } from "@hondo/pipeline/host";
import { parseJsonObject, rowOfObject, type Fields } from "@hondo/readers";
import { MAX_PASSAGE_LENGTH } from "@hondo/text";
import { conlluDocumentId, idFault, RecordCopies } from "@hondo/treebank";
import { sentenceOutput, writeSentences, type DocumentLabels } from "./formats.js";

export const DOCUMENT_FORMATS = ["json", "conllu", "facts", "facts-csv", "triples", "triples-csv"] as const;
export type DocumentFormat = (typeof DOCUMENT_FORMATS)[number];

/** A file in each format has this extension, and starts with this header. */
export const FILE_KINDS: Record<DocumentFormat, { extension: string; header: string }> = {
  json: { extension: "jsonl", header: "" },
  conllu: { extension: "conllu", header: "" },
  facts: { extension: "jsonl", header: "" },
  "facts-csv": { extension: "csv", header: FACT_HEADERS["facts-csv"] },
  triples: { extension: "jsonl", header: "" },
  "triples-csv": { extension: "csv", header: FACT_HEADERS["triples-csv"] },
};

export interface InputDocument extends Pick<DocumentLabels, "id" | "offset" | "file" | "record"> {
  text: string;
  /** The document starts on this line of its file. */
  line?: number;
}

/** Reads a line of JSON Lines. Its other fields are carried along, if it has more than its id. */
export function documentOf(line: string, fields: Fields = {}): InputDocument {
  const { text, record, idKey = "" } = rowOfObject(parseJsonObject(line), fields);
  const id = record[idKey] ?? undefined;
  if (id !== undefined && typeof id !== "string" && typeof id !== "number")
    throw new DataError(`expected a string or a number in "${idKey}".`);
  const rest = Object.keys(record).some((key) => key !== idKey) && { record };
  // A number may have more digits than JavaScript keeps, so only a numeric id is looked up again in the line.
  if (!/^[\d.eE+-]+$/.test(String(id)) && typeof id !== "number")
    return { text, id: id === undefined ? undefined : JSON.stringify(id), ...rest };
  const spellings = Array.from(line.matchAll(/"((?:[^"\\]|\\.){1,200})"\s*:\s*(-?[\d.eE+-]+)/g));
  // Only a whole number that is too long has been read as a string.
  const isId = (digits: string): boolean =>
    Number(digits) === id || (digits === id && !Number.isSafeInteger(Number(digits)));
  const number = spellings.find(([, key, digits]) => key === idKey && isId(digits));
  return { text, id: number?.[2] ?? JSON.stringify(id), ...rest };
}

const nameOf = (id?: string): string | undefined =>
  id?.startsWith('"') ? conlluDocumentId(JSON.parse(id) as string) : id;

/** In a file, a document with a blank id is named by its place, as one without any is. */
const idOf = ({ id, file, line }: InputDocument): string | undefined =>
  file !== undefined && line !== undefined && nameOf(id) === undefined ? JSON.stringify(`${file}:${line}`) : id;

export interface WrittenDocument {
  /** In JSON, these make one object with no line end. In the other formats they are whole lines. */
  pieces: Buffer[];
  warnings: Warning[];
}

export async function writeDocument(
  pipeline: Pipeline,
  document: InputDocument,
  output: DocumentFormat,
  { input, textField, idField, wholePage, usualLanguage, signal }: ParseOptions & { usualLanguage?: string },
): Promise<WrittenDocument> {
  const warnings: Warning[] = [];
  const { text, offset, file, record } = document;
  const id = idOf(document);
  const name = nameOf(id);
  const fault = idFault(name);
  if (fault !== undefined) throw new DataError(fault);
  const onWarning = (warning: Warning): number => warnings.push(warning);
  const request = { source: text, input, textField, idField, wholePage, usualLanguage, signal, onWarning };
  const labels = { id, name, offset, file, record, isInArray: true };
  let pieces: Buffer[] = [];
  // A long record is repeated only so often, which takes one writer to count. So its portions cannot be written apart.
  if (record && text.length > MAX_PASSAGE_LENGTH && !RecordCopies.isAlwaysWhole(record)) {
    const sentences = pipeline.sentences([request], signal);
    for await (const piece of writeSentences(output, [{ ...labels, sentences }])) pieces.push(Buffer.from(piece));
  } else {
    pieces = await pipeline.writeText({ ...request, output: sentenceOutput({ ...labels, format: output }) });
  }
  pieces = pieces.filter(({ length }) => length > 0);
  if (output === "conllu" && name !== undefined && pieces.length > 0)
    pieces.unshift(Buffer.from(`# newdoc id = ${name}\n`));
  if (output !== "json") return { pieces, warnings };
  // The first sentence needs no comma.
  if (pieces.length > 0) pieces[0] = pieces[0].subarray(1);
  const start = (id === undefined ? "" : `"id":${id},`) + (offset === undefined ? "" : `"offset":${offset},`);
  const end = warnings.length > 0 ? `,"warnings":${JSON.stringify(warnings)}` : "";
  return { pieces: [Buffer.from(`{${start}"sentences":[`), ...pieces, Buffer.from(`]${end}}`)], warnings };
}
