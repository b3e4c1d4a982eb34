/** Opens and reads the command's input files. */
import { createReadStream, statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { DataError, OptionError, readText, type ReadOptions, type Source } from "@hondo/io";
import type { Input as ParserInput } from "@hondo/pipeline/host";
import { isTable, type Fields, type InputForm } from "@hondo/readers";
import { withEmptyEntities, type LabelledText, type Sentence } from "@hondo/sentence";
import { tesniereOfPenn } from "@hondo/tesniere";
import {
  EXTENSIONS,
  formatByName,
  holdsSpans,
  READERS as PLAIN_READERS,
  readPenn,
  readSpans,
  sharedTaskFormat,
  type InputFormat,
} from "@hondo/treebank";
import { warnerFor } from "./warnings.js";

async function* readPtb(source: Source, options: ReadOptions): AsyncGenerator<Sentence> {
  for await (const tree of readPenn(source, options)) yield { ...tree.sentence, tesniere: tesniereOfPenn(tree) };
}

/** Penn trees come with Tesnière's blocks. */
export const READERS = { ...PLAIN_READERS, ptb: readPtb };

export type GoldFormat = InputFormat | "spans";
export const GOLD_FORMATS = [...Object.keys(READERS), "spans"];

/** Gives the flags for a gold file that has sentences. */
export const forTreebank = ({
  format,
  encoding,
}: FileFlags & { format?: GoldFormat }): FileFlags & { format?: InputFormat } => ({
  format: format === "spans" ? undefined : format,
  encoding,
});

export interface FileFlags {
  encoding?: string;
}

export interface Input {
  file: string;
  source: Source;
  /** The size is known only for a file. */
  bytes?: number;
}

/** Reads are large, because each one wakes the thread that cuts the input for all workers. */
const READ_BYTES = 1 << 18;

/** Standard input stands in for `-`. */
export function inputOf(path: string, { encoding }: FileFlags): Input {
  const file = path === "-" ? "<stdin>" : path;
  const stats = path === "-" ? undefined : statSync(path);
  if (stats?.isDirectory()) throw new DataError("this is a folder, not a file.", { file });
  function read(): AsyncGenerator<string> {
    const bytes = path === "-" ? process.stdin : createReadStream(path, { highWaterMark: READ_BYTES });
    return readText(bytes, { file, encoding, onWarning: warnerFor(file) });
  }
  return { file, source: { [Symbol.asyncIterator]: read }, bytes: stats?.size };
}

/** Every file must exist before any is read. With no file, the input is standard input. */
export const inputsOf = (files: readonly string[], flags: FileFlags): Input[] =>
  (files.length > 0 ? files : ["-"]).map((path) => inputOf(path, flags));

export function textInputsOf(files: readonly string[], { text, encoding }: TextFlags): Input[] {
  if (text !== undefined && files.length > 0) throw new OptionError("give files or --text, not both.");
  return text === undefined ? inputsOf(files, { encoding }) : [{ file: "--text", source: text }];
}

export interface TextFlags extends FileFlags, Fields {
  text?: string;
  wholePage?: boolean;
}

/** Asks the parser to read an input as running text, markup or a table. */
export function textRequestOf({ file, source }: Input, input: InputForm | undefined, flags: TextFlags): ParserInput {
  const { textField, idField, wholePage } = flags;
  return { source, input, file, wholePage, onWarning: warnerFor(file), ...(isTable(input) && { textField, idField }) };
}

/** Standard input and --text have no path. */
export const pathOf = (file?: string): string | undefined =>
  file === "<stdin>" || file === "--text" ? undefined : file;

/** An input of unknown size counts for nothing. */
export const totalBytes = (inputs: readonly Input[]): number =>
  inputs.reduce((total, { bytes = 0 }) => total + bytes, 0);

/** The check sees through links, and through a redirection of standard input. */
export function refuseToOverwrite(out: string | undefined, inputs: readonly (string | undefined)[]): void {
  if (out === undefined) return;
  const identity = (path: string): string => {
    const stats = statSync(path, { throwIfNoEntry: false, bigint: true });
    return stats?.isFile() ? `${stats.dev} ${stats.ino}` : resolve(path);
  };
  if ([...inputs, "/dev/stdin"].some((file) => file !== undefined && identity(file) === identity(out)))
    throw new OptionError(`${out} is an input too. Give --out another name.`);
}

export async function formatOf(path: string, flags: FileFlags): Promise<InputFormat> {
  const { file, source } = inputOf(path, flags);
  const format = formatByName(basename(path));
  if (format !== undefined) return format === "conll" ? sharedTaskFormat(source, { file }) : format;
  throw new OptionError(
    `${file}: the name does not tell the format. Give --format, or end it in ${Object.keys(EXTENSIONS).join(", ")}.`,
  );
}

/** Whether a gold file has texts with spans, and not sentences. Standard input can be read only once, so it has to say. */
export async function isSpanFile(path: string, flags: FileFlags & { format?: GoldFormat }): Promise<boolean> {
  if (path.endsWith(".spacy")) {
    const reason =
      "this is spaCy's binary format. Write each document as a line of JSON, with json.dumps(doc.to_json()).";
    throw new DataError(reason, { file: path });
  }
  if (flags.format !== undefined || path === "-" || formatByName(basename(path)) !== "json")
    return flags.format === "spans";
  const { file, source } = inputOf(path, flags);
  let start = "";
  for await (const chunk of readText(source, { file })) if (/\S.*\n/.test((start += chunk))) break;
  return holdsSpans(start);
}

export async function readSpanFile(path: string, flags: FileFlags): Promise<LabelledText[]> {
  const { file, source } = inputOf(path, flags);
  return readSpans(source, { file });
}

export async function readTreebank(path: string, flags: FileFlags & { format?: InputFormat }): Promise<Sentence[]> {
  const { file, source } = inputOf(path, flags);
  const sentences: Sentence[] = [];
  const format = flags.format ?? (await formatOf(path, flags));
  for await (const sentence of READERS[format](source, { file })) sentences.push(sentence);
  if (sentences.length === 0) throw new DataError("there are no sentences.", { file });
  return format === "conllu" ? withEmptyEntities(sentences) : sentences;
}
