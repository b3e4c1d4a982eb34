/** Runs the `hondo` command. */
import { DataError, OptionError } from "@hondo/pipeline";
import { CommanderError } from "commander";
import { createProgram } from "./program.js";

const FILE_FAULTS: Record<string, string | undefined> = {
  ENOENT: "there is no such file or folder.",
  ENOTDIR: "part of the path is not a folder.",
  EACCES: "permission denied.",
  EISDIR: "this is a folder, not a file.",
  ENOSPC: "the disk is full.",
};

function fail(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const { code = "", path, message, stack } = error as NodeJS.ErrnoException;
  const fault = FILE_FAULTS[code];
  const expected = error instanceof DataError || error instanceof OptionError || code === "HONDO_NO_ADDON";
  console.error(`hondo: ${fault ? `${path ?? "output"}: ${fault}` : expected ? message : (stack ?? message)}`);
  return error instanceof OptionError ? 2 : 1;
}

/** Resolves to the exit status: 0, 1 for bad data, or 2 for bad usage. */
export function run(args: readonly string[]): Promise<number> {
  // A reader that has seen enough, such as `head`, is no error.
  process.stdout.once("error", (error: NodeJS.ErrnoException) =>
    process.exit(error.code === "EPIPE" ? 0 : fail(error)),
  );
  return createProgram()
    .parseAsync(args, { from: "user" })
    .then(() => 0, fail);
}
