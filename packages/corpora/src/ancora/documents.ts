/** Finds AnCora's documents on disk. */
import { existsSync } from "node:fs";
import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { DataError, readLines, type Source } from "@hondo/io";

export interface DocumentFile {
  path: string;
  split?: string;
  source?: Source;
}

async function listedIn(folder: string, file: string): Promise<DocumentFile[]> {
  const documents: DocumentFile[] = [];
  for await (const { text, line } of readLines([await readFile(file)], { file })) {
    if (text.trim() === "") continue;
    const columns = text.split("\t");
    if (columns.length < 2) throw new DataError("expected a document's path, a tab and its split.", { file, line });
    documents.push({ path: join(folder, columns[0]), split: columns[1].trim() });
  }
  return documents;
}

/** A folder stands for the documents in its `split.tsv`, or else for all XML files under it. */
export async function findDocuments(path: string | { file: string; source: Source }): Promise<DocumentFile[]> {
  if (typeof path !== "string") return [{ path: path.file, source: path.source }];
  if (!(await stat(path)).isDirectory()) return [{ path }];
  const list = join(path, "split.tsv");
  if (existsSync(list)) return listedIn(path, list);
  const names = (await readdir(path, { recursive: true })).filter((name) => name.endsWith(".xml")).sort();
  if (names.length === 0) throw new DataError("the folder holds no XML files.", { file: path });
  return names.map((name) => ({ path: join(path, name) }));
}
