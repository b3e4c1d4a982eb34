/** The real corpora, in the folder that HONDO_DATA names. */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readConllu } from "@hondo/treebank";
import { describe } from "vitest";
import { all, ROOT } from "./support.js";

export const data = (...names) => join(process.env.HONDO_DATA ?? "", ...names);

export const treebank = (...names) => all(readConllu([readFileSync(data(...names))]));

/** Skips, and says so, unless the corpora and commands are there. */
export function needing(corpora, commands = []) {
  const missing = [
    ...corpora
      .filter((name) => !process.env.HONDO_DATA || !existsSync(data(name)))
      .map((name) => `$HONDO_DATA/${name}`),
    ...commands.filter((command) => spawnSync(command, ["--help"]).error),
  ];
  if (missing.length > 0) process.stderr.write(`Skipped the tests that need ${missing.join(" and ")}.\n`);
  return describe.skipIf(missing.length > 0);
}

export const CORENLP = join(ROOT, "bench/build/dependency/stanford-corenlp-4.5.10.jar");
