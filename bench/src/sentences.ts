/** Reads a treebank whose extension tells its format. */
import { createReadStream } from "node:fs";
import { extname } from "node:path";
import { readConll09, readConllu, readConllx, readJsonLines, type Sentence } from "@hondo/treebank";

const READERS = new Map(Object.entries({ ".conll09": readConll09, ".conllx": readConllx, ".jsonl": readJsonLines }));

export async function readSentences(file: string): Promise<Sentence[]> {
  const read = READERS.get(extname(file)) ?? readConllu;
  const sentences: Sentence[] = [];
  for await (const sentence of read(createReadStream(file), { file })) sentences.push(sentence);
  return sentences;
}
