/** Writes a file so that it appears whole or not at all, and outlasts a power cut once it has appeared. */
import { open, rename, rm, type FileHandle } from "node:fs/promises";
import { dirname } from "node:path";

type Chunk = string | Uint8Array;

const BUFFER_LENGTH = 1 << 18;

/** The path at which this process keeps a file until it is whole. */
export const partialPathOf = (path: string): string => `${path}.${process.pid}.partial`;

/** `appendFile` goes on after a short write, so a full disk always ends in its error. Small texts are gathered first. */
async function writeAll(file: FileHandle, chunks: Iterable<Chunk> | AsyncIterable<Chunk>): Promise<void> {
  let pending = "";
  for await (const chunk of chunks) {
    if (typeof chunk === "string" && (pending += chunk).length < BUFFER_LENGTH) continue;
    if (pending !== "") await file.appendFile(pending);
    pending = "";
    if (typeof chunk !== "string") await file.appendFile(chunk);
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
  chunks: Iterable<Chunk> | AsyncIterable<Chunk>,
  mode?: number,
): Promise<void> {
  const partial = partialPathOf(path);
  try {
    const file = await open(partial, "w", mode);
    try {
      await writeAll(file, chunks);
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
