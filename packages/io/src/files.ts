/** Writes a file so that it appears whole or not at all, and outlasts a power cut once it has appeared. */
import { open, rename, rm, type FileHandle } from "node:fs/promises";
import { dirname } from "node:path";

type Piece = string | Uint8Array;

const WRITE_AT = 1 << 18;

/** Where this process keeps a file until it is whole. */
export const partialOf = (path: string): string => `${path}.${process.pid}.partial`;

/** `appendFile` goes on after a short write, so a full disk always ends in its error. Small texts are gathered first. */
async function writeAll(file: FileHandle, pieces: Iterable<Piece> | AsyncIterable<Piece>): Promise<void> {
  let pending = "";
  for await (const piece of pieces) {
    if (typeof piece === "string" && (pending += piece).length < WRITE_AT) continue;
    if (pending !== "") await file.appendFile(pending);
    pending = "";
    if (typeof piece !== "string") await file.appendFile(piece);
  }
  await file.appendFile(pending);
}

/** Not every system can sync a folder, and the file is whole either way. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path).catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}

/** An error of the file system has the file's name in its `path`. */
export async function writeWhole(
  path: string,
  pieces: Iterable<Piece> | AsyncIterable<Piece>,
  mode?: number,
): Promise<void> {
  const partial = partialOf(path);
  try {
    const file = await open(partial, "w", mode);
    try {
      await writeAll(file, pieces);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    const fault = error as NodeJS.ErrnoException;
    if (fault.path === partial || ["write", "fsync", "close"].includes(fault.syscall ?? "")) fault.path = path;
    throw error;
  }
  await syncFolder(dirname(path));
}
