/** `--out`: a file that appears whole or not at all. */
import { createWriteStream, realpathSync, rmSync, statSync } from "node:fs";
import { constants } from "node:os";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { DataError } from "@hondo/io";
import { partialPathOf, writeWhole } from "@hondo/io/files";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export async function writeOutFile(path: string, pieces: AsyncIterable<string | Uint8Array>): Promise<void> {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old?.isDirectory()) throw new DataError("this is a folder, not a file.", { file: path });
  // A device or a pipe cannot be replaced.
  if (old && !old.isFile()) return pipeline(pieces, createWriteStream(path));
  statSync(dirname(path));
  const target = old ? realpathSync(path) : path;
  const stop = (signal: (typeof SIGNALS)[number]): void => {
    rmSync(partialPathOf(target), { force: true });
    process.exit(128 + constants.signals[signal]);
  };
  for (const signal of SIGNALS) process.once(signal, stop);
  try {
    await writeWhole(target, pieces, old?.mode);
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}
