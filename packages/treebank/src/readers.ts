/** The formats that hold sentences, by name. */
import { readLines, type ReadOptions, type Source } from "@hondo/io";
import type { Sentence } from "@hondo/sentence";
import { readBrackets } from "./brackets.js";
import { readConll09 } from "./conll09.js";
import { readConllu } from "./conllu-reader.js";
import { readConllx } from "./conllx.js";
import { readJsonLines } from "./json-lines.js";
import { readPenn } from "./penn.js";
import { readFreeling, readTreeTagger } from "./tagged-text.js";

async function* readPennWords(source: Source, options: ReadOptions): AsyncGenerator<Sentence> {
  for await (const { sentence } of readPenn(source, options)) yield sentence;
}

export const READERS = {
  conllu: readConllu,
  conll09: readConll09,
  conllx: readConllx,
  json: readJsonLines,
  brackets: readBrackets,
  ptb: readPennWords,
  freeling: readFreeling,
  treetagger: readTreeTagger,
};
export type InputFormat = keyof typeof READERS;

export const EXTENSIONS: Record<string, InputFormat | undefined> = {
  ".conllu": "conllu",
  ".conll09": "conll09",
  ".conllx": "conllx",
  ".json": "json",
  ".jsonl": "json",
  ".brackets": "brackets",
  ".mrg": "ptb",
  ".ptb": "ptb",
};

/** `conll` stands for either shared task's format: both are called `.conll` or `CoNLL….txt`. */
export function formatByName(name: string): InputFormat | "conll" | undefined {
  const extension = /(\.[^.]+)(?:\.gz)?$/.exec(name.toLowerCase())?.[1] ?? "";
  return EXTENSIONS[extension] ?? (/conll/i.test(name) ? "conll" : undefined);
}

/** Tells the two shared tasks' formats apart by their number of columns. */
export async function sharedTaskFormat(source: Source, options: ReadOptions): Promise<"conll09" | "conllx"> {
  for await (const { text } of readLines(source, options))
    if (/^\d/.test(text))
      return text.trim().split(text.includes("\t") ? "\t" : / +/).length > 10 ? "conll09" : "conllx";
  return "conll09";
}
