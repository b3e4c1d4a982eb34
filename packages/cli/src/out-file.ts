/** `--out`: a file that appears whole or not at all. */
import { createWriteStream, realpathSync, rmSync, statSync } from "node:fs";
import { rename } from "node:fs/promises";
import { constants } from "node:os";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { DataError } from "@hondo/pipeline";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export async function writeWhole(path: string, pieces: AsyncIterable<string>): Promise<void> {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old?.isDirectory()) throw new DataError("this is a folder, not a file.", { file: path });
  // A device or a pipe cannot be replaced.
  if (old && !old.isFile()) return pipeline(pieces, createWriteStream(path));
  statSync(dirname(path));
  const target = old ? realpathSync(path) : path;
  const partial = `${target}.${process.pid}.partial`;
  const stop = (signal: (typeof SIGNALS)[number]): void => {
    rmSync(partial, { force: true });
    process.exit(128 + constants.signals[signal]);
  };
  for (const signal of SIGNALS) process.once(signal, stop);
  try {
    await pipeline(pieces, createWriteStream(partial, { mode: old?.mode, highWaterMark: 1 << 20, flush: true }));
    await rename(partial, target);
  } finally {
    rmSync(partial, { force: true });
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}
