import { assess, load, type Given } from "@hondo/pipeline";
import { evaluate, type Scores } from "@hondo/treebank";
import type { Command } from "commander";
import { READERS, readTreebank, type InputFormat } from "../files.js";
import { choice, modelFlag, threadsFlag } from "../flags.js";

interface Flags {
  model: string;
  given: Given;
  format?: InputFormat;
  threads?: number;
  json?: boolean;
}

function table(scores: Scores): string {
  const row = (name: string, cells: string[]): string =>
    name.padEnd(10) + cells.map((cell) => cell.padStart(11)).join("");
  const rows = Object.entries(scores).map(([name, { precision, recall, f1 }]) =>
    row(
      name,
      [precision, recall, f1].map((value) => value.toFixed(2)),
    ),
  );
  return [row("Measure", ["Precision", "Recall", "F1"]), ...rows].join("\n");
}

async function run(
  goldFile: string,
  systemFile: string | undefined,
  { model, given, format, threads, json }: Flags,
): Promise<void> {
  const gold = await readTreebank(goldFile, format);
  const scores =
    systemFile === undefined
      ? await assess(await load(model, { threads }), gold, given)
      : evaluate(gold, await readTreebank(systemFile, format));
  console.log(json ? JSON.stringify(scores) : table(scores));
}

export function addEval(program: Command): void {
  program
    .command("eval")
    .description("score a system's file, or else a model, against gold sentences")
    .argument("<GOLD>")
    .argument("[SYSTEM]")
    .addOption(modelFlag())
    .addOption(
      choice(
        "--given <WHAT>",
        "what the model gets: raw text, gold words, or also gold HPSG leaves",
        ["text", "words", "units"],
        "text",
      ),
    )
    .addOption(choice("--format <FORMAT>", "of the files (default: by their names)", Object.keys(READERS)))
    .addOption(threadsFlag())
    .option("--json", "print the scores as JSON")
    .action(run);
}
