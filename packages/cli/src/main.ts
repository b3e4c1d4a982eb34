/** The `hondo` command. It exits with 0, with 1 for bad data, or with 2 for bad usage. */
import { readFileSync } from "node:fs";
import { DataError, OptionError } from "@hondo/pipeline";
import { Command, CommanderError } from "commander";
import { addConvert } from "./commands/convert.js";
import { addDeep } from "./commands/deep.js";
import { addEval } from "./commands/eval.js";
import { addParse } from "./commands/parse.js";
import { addTrain } from "./commands/train.js";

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
  const expected = error instanceof DataError || error instanceof OptionError;
  console.error(`hondo: ${fault ? `${path ?? "output"}: ${fault}` : expected ? message : (stack ?? message)}`);
  return error instanceof OptionError ? 2 : 1;
}

// A reader that has seen enough, such as `head`, is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : fail(error)));

const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")) as {
  version: string;
};
const program = new Command("hondo")
  .description("A deep parser: dependencies, HPSG trees, semantic roles and deep syntax from raw text.")
  .version(version)
  .exitOverride();
for (const add of [addParse, addEval, addConvert, addTrain, addDeep]) add(program);
process.exitCode = await program.parseAsync().then(() => 0, fail);
