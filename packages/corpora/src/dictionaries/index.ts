/** Reads a dictionary for a model, from a table or from the folder of a public one. */
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { DataError } from "@hondo/io";
import type { DictionaryEntry } from "@hondo/models";
import { readAgid } from "./english-agid.js";
import { readJieba } from "./jieba.js";
import { readMorphoBr } from "./portuguese-morphobr.js";
import { readSpanishLists } from "./spanish.js";
import { readTable } from "./table.js";

type Reader = (path: string) => AsyncIterable<DictionaryEntry>;

/** Each public dictionary is known by one of its files. */
const FOLDERS: Record<string, Reader> = {
  "noms-fdic.txt": readSpanishLists,
  "infl.txt": readAgid,
  "nouns.tsv": readMorphoBr,
  "dict.txt": readJieba,
};

function readerOf(path: string): Reader {
  if (!statSync(path).isDirectory()) return readTable;
  const known = Object.keys(FOLDERS).find((name) => existsSync(join(path, name)));
  if (known !== undefined) return FOLDERS[known];
  throw new DataError(`a dictionary's folder has one of ${Object.keys(FOLDERS).join(", ")}.`, { file: path });
}

export async function readDictionary(path: string): Promise<DictionaryEntry[]> {
  const entries: DictionaryEntry[] = [];
  for await (const entry of readerOf(path)(path)) entries.push(entry);
  if (entries.length === 0) throw new DataError("the dictionary has no words.", { file: path });
  return entries;
}
