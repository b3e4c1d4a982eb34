/** The command's input. */
import { createReadStream, statSync } from "node:fs";
import { basename, extname, resolve } from "node:path";
import { tesniereOfPenn } from "@hondo/deep";
import { OptionError } from "@hondo/pipeline";
import { DataError, readBrackets, readConll09, readConllu, readConllx, readFreeling, readJsonLines, readLines, readPenn, readTreeTagger } from "@hondo/treebank";
import type { ReadOptions, Sentence, Source } from "@hondo/treebank";

async function* readPtb(source: Source, options: ReadOptions): AsyncGenerator<Sentence> {
  for await (const tree of readPenn(source, options)) yield { ...tree.sentence, tesniere: tesniereOfPenn(tree) };
}

export const READERS = {
  conllu: readConllu,
  conll09: readConll09,
  conllx: readConllx,
  json: readJsonLines,
  brackets: readBrackets,
  ptb: readPtb,
  freeling: readFreeling,
  treetagger: readTreeTagger,
};
export type InputFormat = keyof typeof READERS;

const EXTENSIONS: Record<string, InputFormat | undefined> = {
  ".conllu": "conllu",
  ".conll09": "conll09",
  ".conllx": "conllx",
  ".json": "json",
  ".jsonl": "json",
  ".brackets": "brackets",
  ".mrg": "ptb",
  ".ptb": "ptb",
};

export interface Input {
  file: string;
  source: Source;
}

/** Standard input stands in for `-`, and for no file at all. Every file must exist before any is read. */
export function inputsOf(files: readonly string[]): Input[] {
  return (files.length > 0 ? files : ["-"]).map((file) => {
    if (file === "-") return { file: "<stdin>", source: process.stdin };
    if (statSync(file).isDirectory()) throw new DataError("this is a folder, not a file.", { file });
    return { file, source: { [Symbol.asyncIterator]: () => createReadStream(file)[Symbol.asyncIterator]() } };
  });
}

export function refuseToOverwrite(out: string, inputs: readonly string[]): void {
  if (inputs.some((file) => resolve(file) === resolve(out))) throw new OptionError(`${out} is an input too. Give --out another name.`);
}

/** By the file's extension. Both shared tasks' files are called `.conll` or `CoNLL….txt`, and their columns tell them apart. */
export async function formatOf(path: string): Promise<InputFormat> {
  const [{ file, source }] = inputsOf([path]);
  const format = EXTENSIONS[extname(path).toLowerCase()];
  if (format) return format;
  if (!/conll/i.test(basename(path)))
    throw new OptionError(`${file}: the name does not tell the format. Give --format, or end it in ${Object.keys(EXTENSIONS).join(", ")}.`);
  for await (const { text } of readLines(source, { file }))
    if (/^\d/.test(text)) return text.trim().split(text.includes("\t") ? "\t" : / +/).length > 10 ? "conll09" : "conllx";
  return "conll09";
}

export async function readTreebank(path: string, format?: InputFormat): Promise<Sentence[]> {
  const [{ file, source }] = inputsOf([path]);
  const sentences: Sentence[] = [];
  for await (const sentence of READERS[format ?? (await formatOf(path))](source, { file })) sentences.push(sentence);
  if (sentences.length === 0) throw new DataError("there are no sentences.", { file });
  return sentences;
}
