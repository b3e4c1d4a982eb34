/** Reads a treebank, whose extension tells its format, and writes it as the peers take it. */
import { createReadStream } from "node:fs";
import { extname } from "node:path";
import type { Sentence } from "@hondo/sentence";
import { formatConllx, readConll09, readConllu, readConllx, readJsonLines } from "@hondo/treebank";

const READERS = new Map(Object.entries({ ".conll09": readConll09, ".conllx": readConllx, ".jsonl": readJsonLines }));

export async function readSentences(file: string): Promise<Sentence[]> {
  const read = READERS.get(extname(file)) ?? readConllu;
  const sentences: Sentence[] = [];
  for await (const sentence of read(createReadStream(file), { file })) sentences.push(sentence);
  return sentences;
}

export const countWords = (sentences: readonly Sentence[]): number =>
  sentences.reduce((total, { words }) => total + words.length, 0);

/** The text of each document. */
export function documentsOf(sentences: readonly Sentence[]): string[] {
  const opens = ({ comments }: Sentence): boolean => comments?.some((line) => line.startsWith("# newdoc")) ?? false;
  return sentences
    .map((sentence) => (opens(sentence) ? "\n" : " ") + sentence.text)
    .join("")
    .trim()
    .split("\n");
}

/** The universal tag goes into both of the columns for tags. */
export function asConllx(sentences: readonly Sentence[]): string {
  return sentences
    .map((sentence) =>
      formatConllx({ ...sentence, words: sentence.words.map((word) => ({ ...word, xpos: word.upos })) }),
    )
    .join("");
}

/** Writes CoNLL-X without the columns of the tree. */
export const withoutTrees = (sentences: readonly Sentence[]): string =>
  asConllx(sentences).replace(/(?:\t[^\t\n]+){4}$/gm, "");
