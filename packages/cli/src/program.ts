/** The commands and their flags. */
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { addBench } from "./commands/bench.js";
import { addConvert } from "./commands/convert.js";
import { addCorpus } from "./commands/corpus.js";
import { addDeep } from "./commands/deep.js";
import { addDoctor } from "./commands/doctor.js";
import { addDownload } from "./commands/download.js";
import { addEval } from "./commands/eval.js";
import { addParse } from "./commands/parse.js";
import { addSearch } from "./commands/search.js";
import { addServe } from "./commands/serve.js";
import { addTrain } from "./commands/train.js";
import { addEncodingFlag } from "./flags.js";
import { standardOutput } from "./standard-streams.js";

export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")) as {
    version: string;
  };
  const program = new Command("hondo")
    .description("A deep parser: dependencies, HPSG trees, semantic roles and deep syntax from raw text.")
    .version(version)
    .configureOutput({ writeOut: (text) => standardOutput.write(text) })
    .exitOverride();
  addParse(program);
  addSearch(program);
  addEval(program);
  addConvert(program);
  addTrain(program);
  addDeep(program);
  addServe(program);
  addCorpus(program);
  addBench(program);
  addDownload(program);
  addDoctor(program);
  for (const command of program.commands.flatMap((one) => (one.commands.length > 0 ? one.commands : one)))
    if (!["serve", "worker", "download", "doctor"].includes(command.name())) addEncodingFlag(command);
  return program;
}
