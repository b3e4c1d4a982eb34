/** The command's input and output. */
import { once } from "node:events";
import { createReadStream, statSync } from "node:fs";
import { basename, extname, resolve } from "node:path";
import { functionHeaded } from "@hondo/deep";
import { signOf, toAvm } from "@hondo/hpsg";
import { OptionError } from "@hondo/pipeline";
import { drawText } from "@hondo/render";
import {
  DataError,
  formatBrackets,
  formatConll09,
  formatConllu,
  formatConllx,
  formatDeep,
  formatJsonLine,
  readBrackets,
  readConll09,
  readConllu,
  readConllx,
  readFreeling,
  readJsonLines,
  readTreeTagger,
} from "@hondo/treebank";
import type { Sentence, Source } from "@hondo/treebank";

/** A sentence that was not parsed here gets its sign from its tree. */
const drawSign = (sentence: Sentence): string =>
  drawText({ ...sentence, sign: sentence.sign ?? toAvm(signOf(sentence).sign) });

export const READERS = { conllu: readConllu, conll09: readConll09, conllx: readConllx, json: readJsonLines, brackets: readBrackets, freeling: readFreeling, treetagger: readTreeTagger };
export const WRITERS = {
  conllu: formatConllu,
  conll09: (sentence: Sentence) => (sentence.deep && !sentence.roles && sentence.words[0].head === undefined ? formatDeep : formatConll09)(sentence),
  surface: (sentence: Sentence) => formatConll09({ ...sentence, words: functionHeaded(sentence.words), roles: [] }),
  deep: formatDeep,
  conllx: formatConllx,
  json: formatJsonLine,
  brackets: formatBrackets,
  tree: drawText,
  avm: drawSign,
};

export type InputFormat = keyof typeof READERS;
export type OutputFormat = keyof typeof WRITERS;

const EXTENSIONS: Record<string, InputFormat | undefined> = {
  ".conllu": "conllu",
  ".conll": "conll09",
  ".conll09": "conll09",
  ".conllx": "conllx",
  ".json": "json",
  ".jsonl": "json",
  ".brackets": "brackets",
};
const FLUSH_AT = 1 << 16;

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

/** By the file's extension. The shared task's own files are named like `CoNLL2009-ST-Spanish-train.txt`. */
export const formatOf = (path: string): InputFormat | undefined =>
  EXTENSIONS[extname(path).toLowerCase()] ?? (/^CoNLL2009-ST-/i.test(basename(path)) ? "conll09" : undefined);

export async function readTreebank(path: string, format = formatOf(path)): Promise<Sentence[]> {
  const [{ file, source }] = inputsOf([path]);
  if (!format)
    throw new OptionError(
      `${file}: the name does not tell the format. Give --format, or end it in ${Object.keys(EXTENSIONS).join(", ")}.`,
    );
  const sentences: Sentence[] = [];
  for await (const sentence of READERS[format](source, { file })) sentences.push(sentence);
  if (sentences.length === 0) throw new DataError("there are no sentences.", { file });
  return sentences;
}

/** Writes whole sentences to standard output, in large pieces while they come fast, and at once when they pause. */
export async function print(sentences: AsyncIterable<Sentence> | Iterable<Sentence>, format: OutputFormat): Promise<number> {
  let count = 0;
  let pending = "";
  const flush = (): void => {
    if (pending !== "") process.stdout.write(pending);
    pending = "";
  };
  try {
    for await (const sentence of sentences) {
      if (pending === "") setImmediate(flush);
      pending += WRITERS[format](sentence, ++count);
      if (pending.length >= FLUSH_AT) flush();
      if (process.stdout.writableNeedDrain) await once(process.stdout, "drain");
    }
  } finally {
    flush();
  }
  return count;
}
