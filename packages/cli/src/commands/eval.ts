import { assess, GIVEN, type Given } from "@hondo/pipeline";
import type { Command } from "commander";
import { formatOf, READERS, readTreebank, type InputFormat } from "../files.js";
import { addParserFlags, choice, loadParser, type ParserFlags } from "../flags.js";
import { formatAssessment } from "../report.js";

interface Flags extends ParserFlags {
  given: Given;
  format?: InputFormat;
  json?: boolean;
}

async function run(goldFile: string, systemFile: string | undefined, flags: Flags): Promise<void> {
  const gold = await readTreebank(goldFile, flags.format);
  const system = await (systemFile === undefined ? loadParser(flags) : readTreebank(systemFile, flags.format));
  const assessment = await assess(system, gold, flags.given);
  const isUniversal = !/^conll(?:09|x)$/.test(flags.format ?? formatOf(goldFile) ?? "");
  console.log(flags.json ? JSON.stringify(assessment) : formatAssessment(assessment, isUniversal));
}

export function addEval(program: Command): void {
  const command = program
    .command("eval")
    .description("score a system's file, or else a model, against gold sentences")
    .argument("<GOLD>")
    .argument("[SYSTEM]")
    .addOption(
      choice(
        "--given <WHAT>",
        "what the model gets of the gold; units are HPSG leaves, with null subjects",
        GIVEN,
        "text",
      ),
    )
    .addOption(choice("--format <FORMAT>", "of the files (default: by their names)", Object.keys(READERS)))
    .option("--json", "print the scores as JSON");
  addParserFlags(command).action(run);
}
