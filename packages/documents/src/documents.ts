/** The documents of requests and of corpus jobs: reading one from JSON, and parsing and writing it. */
import { randomUUID } from "node:crypto";
import { FACT_HEADERS, recordCell } from "@hondo/facts/formats";
import { DataError } from "@hondo/io";
import type { ParseOptions, Warning } from "@hondo/pipeline";
import type { Pipeline } from "@hondo/pipeline/host";
import { objectOf, rowOf, type Fields } from "@hondo/readers";
import { WINDOW } from "@hondo/text";
import { conlluName, idFault, RecordCopies } from "@hondo/treebank";
import { documentOutput, type Labels, type Output } from "./document-output.js";

/** Of each output as a file, and what stands at its start. */
export const FILE_KINDS: Record<Output, { extension: string; header: string }> = {
  json: { extension: "jsonl", header: "" },
  conllu: { extension: "conllu", header: "" },
  facts: { extension: "jsonl", header: "" },
  "facts-csv": { extension: "csv", header: FACT_HEADERS["facts-csv"] },
};

export interface Document extends Labels {
  text: string;
  /** Where it starts in its file. */
  line?: number;
}

/** Reads a line of JSON Lines. Its other fields are carried along, if it has more than its id. */
export function documentOf(line: string, fields: Fields = {}): Document {
  const { text, record, idKey = "" } = rowOf(objectOf(line), fields);
  const id = record[idKey] ?? undefined;
  if (id !== undefined && typeof id !== "string" && typeof id !== "number")
    throw new DataError(`expected a string or a number in "${idKey}".`);
  const rest = Object.keys(record).some((key) => key !== idKey) && { record };
  // Only a number's digits are worth a search of the whole line.
  if (!/^[\d.eE+-]+$/.test(String(id)) && typeof id !== "number")
    return { text, id: id === undefined ? undefined : JSON.stringify(id), ...rest };
  const spellings = Array.from(line.matchAll(/"((?:[^"\\]|\\.){1,200})"\s*:\s*(-?[\d.eE+-]+)/g));
  const number = spellings.find(([, key, digits]) => key === idKey && (digits === id || Number(digits) === id));
  return { text, id: number?.[2] ?? JSON.stringify(id), ...rest };
}

const nameOf = (id?: string): string | undefined => (id?.startsWith('"') ? conlluName(JSON.parse(id) as string) : id);

/** In a file, a document with a blank id is named by its place, as one without any is. */
const idOf = ({ id, file, line }: Document): string | undefined =>
  file !== undefined && line !== undefined && nameOf(id) === undefined ? JSON.stringify(`${file}:${line}`) : id;

/** Puts the copies of a record in the place of its stand-in. */
function withRecord(pieces: Buffer[], standIn: object, record: Labels["record"], output: Output): Buffer[] {
  const spell = (fields: object = {}): string => (output === "facts-csv" ? recordCell(fields) : JSON.stringify(fields));
  const copies = new RecordCopies();
  return pieces.map((piece) =>
    Buffer.from(piece.toString().replaceAll(spell(standIn), () => spell(copies.next(record)))),
  );
}

export interface WrittenDocument {
  /** A JSON object on one line, without its end, or else lines. */
  pieces: Buffer[];
  warnings: Warning[];
}

export async function writeDocument(
  pipeline: Pipeline,
  document: Document,
  output: Output,
  options: ParseOptions & { usualLanguage?: string },
): Promise<WrittenDocument> {
  const warnings: Warning[] = [];
  const { text, offset, file, record } = document;
  const id = idOf(document);
  const name = nameOf(id);
  const fault = idFault(name);
  if (fault !== undefined) throw new DataError(fault);
  // The portions of a long text are written apart, and each would get the whole record and repeat it anew.
  const standIn = record && text.length > WINDOW ? { [randomUUID()]: 0 } : undefined;
  const written = await pipeline.writeText({
    ...options,
    source: text,
    output: documentOutput({ output, id, name, offset, file, record: standIn ?? record }),
    onWarning: (warning) => warnings.push(warning),
  });
  const pieces = (standIn ? withRecord(written, standIn, record, output) : written).filter(({ length }) => length > 0);
  if (output === "conllu" && name !== undefined && pieces.length > 0)
    pieces.unshift(Buffer.from(`# newdoc id = ${name}\n`));
  if (output !== "json") return { pieces, warnings };
  // The first sentence needs no comma.
  if (pieces.length > 0) pieces[0] = pieces[0].subarray(1);
  const start = (id === undefined ? "" : `"id":${id},`) + (offset === undefined ? "" : `"offset":${offset},`);
  const end = warnings.length > 0 ? `,"warnings":${JSON.stringify(warnings)}` : "";
  return { pieces: [Buffer.from(`{${start}"sentences":[`), ...pieces, Buffer.from(`]${end}}`)], warnings };
}
