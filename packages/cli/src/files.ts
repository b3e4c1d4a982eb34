/** The command's input. */
import { createReadStream, statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { DataError, OptionError, readText, type ReadOptions, type Source } from "@hondo/io";
import type { Warning } from "@hondo/pipeline";
import { withEmptyEntities, type Sentence } from "@hondo/sentence";
import { tesniereOfPenn } from "@hondo/tesniere";
import {
  EXTENSIONS,
  formatByName,
  READERS as PLAIN_READERS,
  readPenn,
  sharedTaskFormat,
  type InputFormat,
} from "@hondo/treebank";
import { warn } from "./warnings.js";

async function* readPtb(source: Source, options: ReadOptions): AsyncGenerator<Sentence> {
  for await (const tree of readPenn(source, options)) yield { ...tree.sentence, tesniere: tesniereOfPenn(tree) };
}

/** Penn trees come with Tesnière's blocks. */
export const READERS = { ...PLAIN_READERS, ptb: readPtb };

export interface FileFlags {
  encoding?: string;
}

export interface Input {
  file: string;
  source: Source;
  /** Its size, if that is known. */
  bytes?: number;
}

/** Each read wakes the thread that cuts for all workers, so there are few. */
const READ_BYTES = 1 << 18;

/** Standard input stands in for `-`, and for no file at all. Every file must exist before any is read. */
export function inputsOf(files: readonly string[], { encoding }: FileFlags): Input[] {
  return (files.length > 0 ? files : ["-"]).map((path) => {
    const file = path === "-" ? "<stdin>" : path;
    const stats = path === "-" ? undefined : statSync(path);
    if (stats?.isDirectory()) throw new DataError("this is a folder, not a file.", { file });
    const onWarning = (warning: Warning): void => {
      warn({ ...warning, file });
    };
    const read = (): AsyncGenerator<string> =>
      readText(path === "-" ? process.stdin : createReadStream(path, { highWaterMark: READ_BYTES }), {
        file,
        encoding,
        onWarning,
      });
    return { file, source: { [Symbol.asyncIterator]: read }, bytes: stats?.size };
  });
}

export function textInputsOf(files: readonly string[], { text, encoding }: FileFlags & { text?: string }): Input[] {
  if (text !== undefined && files.length > 0) throw new OptionError("give files or --text, not both.");
  return text === undefined ? inputsOf(files, { encoding }) : [{ file: "--text", source: text }];
}

/** Standard input and --text have none. */
export const pathOf = (file?: string): string | undefined =>
  file === "<stdin>" || file === "--text" ? undefined : file;

/** As far as it is known. */
export const totalBytes = (inputs: readonly Input[]): number =>
  inputs.reduce((total, { bytes = 0 }) => total + bytes, 0);

/** It sees through links, and through a redirection of standard input. */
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
  const [{ file, source }] = inputsOf([path], flags);
  const format = formatByName(basename(path));
  if (format !== undefined) return format === "conll" ? sharedTaskFormat(source, { file }) : format;
  throw new OptionError(
    `${file}: the name does not tell the format. Give --format, or end it in ${Object.keys(EXTENSIONS).join(", ")}.`,
  );
}

export async function readTreebank(path: string, flags: FileFlags & { format?: InputFormat }): Promise<Sentence[]> {
  const [{ file, source }] = inputsOf([path], flags);
  const sentences: Sentence[] = [];
  const format = flags.format ?? (await formatOf(path, flags));
  for await (const sentence of READERS[format](source, { file })) sentences.push(sentence);
  if (sentences.length === 0) throw new DataError("there are no sentences.", { file });
  return format === "conllu" ? withEmptyEntities(sentences) : sentences;
}
