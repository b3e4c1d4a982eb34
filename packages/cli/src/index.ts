/** Runs the `hondo` command. */
import { DataError, OptionError, printable } from "@hondo/io";
import { CommanderError } from "commander";
import { createProgram } from "./program.js";
import { Interruption } from "./signals.js";
import { standardError, standardOutput } from "./standard-streams.js";

const FILE_ERRORS: Record<string, string | undefined> = {
  ENOENT: "there is no such file or folder.",
  ENOTDIR: "part of the path is not a folder.",
  EACCES: "permission denied.",
  EISDIR: "this is a folder, not a file.",
  ENOSPC: "the disk is full.",
  EDQUOT: "the disk quota is used up.",
  EFBIG: "the file is larger than this system allows.",
  EROFS: "the disk is read-only.",
  EIO: "the disk failed.",
};

function fail(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof Interruption) return error.status;
  const { code = "", path, message, stack } = error as NodeJS.ErrnoException;
  const fault = FILE_ERRORS[code];
  const expected = error instanceof DataError || error instanceof OptionError || code === "HONDO_NO_ADDON";
  const text = fault ? `${path ?? "output"}: ${fault}` : expected ? message : (stack ?? message);
  console.error(printable(`hondo: ${text}`));
  return error instanceof OptionError ? 2 : 1;
}

/** Resolves to the exit status: 0, 1 for bad data, 2 for bad usage, or 128 and the number of a signal. */
export function run(args: readonly string[]): Promise<number> {
  // A reader that has seen enough, such as `head`, is no error.
  const onError = (error: NodeJS.ErrnoException): never => process.exit(error.code === "EPIPE" ? 0 : fail(error));
  standardOutput.once("error", onError);
  if (standardError !== process.stderr) standardError.once("error", onError);
  return createProgram()
    .parseAsync(args, { from: "user" })
    .then(() => 0, fail);
}
