/** `hondo eval` scores a file or a model against gold sentences. */
import { OptionError } from "@hondo/io";
import { evaluateDeep } from "@hondo/metrics";
import type { Given } from "@hondo/pipeline";
import { GIVEN, parserOn } from "@hondo/pipeline/host";
import { readDeepTrees, type InputFormat } from "@hondo/treebank";
import type { Command } from "commander";
import {
  formatOf,
  forTreebank,
  GOLD_FORMATS,
  inputOf,
  inputsOf,
  isSpanFile,
  READERS,
  readSpanFile,
  readTreebank,
  type GoldFormat,
} from "../files.js";
import { addParserFlags, choice, pipelineOf, type ParserFlags } from "../flags.js";
import { formatAssessment, formatDeepScores, scoreTable } from "../report.js";
import { printLine } from "../standard-streams.js";

interface Flags extends ParserFlags {
  given: Given;
  format?: GoldFormat;
  json?: boolean;
}

/** Whether the file is CoNLL-2009, with an `id0` in its first sentence. */
async function holdsDeepTrees(path: string, format: InputFormat, flags: Flags): Promise<boolean> {
  if (format !== "conll09" || path === "-") return false;
  const { file, source } = inputOf(path, flags);
  for await (const { words } of READERS.conll09(source, { file })) return words.some(({ feats }) => "id0" in feats);
  return false;
}

async function compareDeep(goldFile: string, systemFile: string | undefined, flags: Flags): Promise<void> {
  if (systemFile === undefined)
    throw new OptionError("deep trees have no text to parse. Give the output of hondo deep run as SYSTEM.");
  const [gold, system] = await Promise.all(
    inputsOf([goldFile, systemFile], flags).map(({ file, source }) => readDeepTrees(source, { file })),
  );
  const deep = evaluateDeep(gold, system);
  printLine(flags.json ? JSON.stringify({ deep }) : formatDeepScores(deep));
}

async function compareSpans(goldFile: string, systemFile: string | undefined, flags: Flags): Promise<void> {
  if (flags.given !== "text") throw new OptionError("a file of spans has only its texts to give.");
  const gold = await readSpanFile(goldFile, flags);
  const system =
    systemFile === undefined
      ? parserOn(await pipelineOf({ ...flags, layers: ["entities"] }))
      : await readSpanFile(systemFile, flags);
  const { assessSpans } = await import("@hondo/pipeline");
  const assessment = await assessSpans(system, gold);
  printLine(flags.json ? JSON.stringify(assessment) : scoreTable("Type", assessment.scores));
}

async function run(goldFile: string, systemFile: string | undefined, flags: Flags): Promise<void> {
  if (await isSpanFile(goldFile, flags)) return compareSpans(goldFile, systemFile, flags);
  const format = forTreebank(flags).format ?? (await formatOf(goldFile, flags));
  if (await holdsDeepTrees(goldFile, format, flags)) return compareDeep(goldFile, systemFile, flags);
  const gold = await readTreebank(goldFile, { ...flags, format });
  const system = await (systemFile === undefined
    ? pipelineOf(flags).then(parserOn)
    : readTreebank(systemFile, forTreebank(flags)));
  const { assess } = await import("@hondo/pipeline");
  const assessment = await assess(system, gold, flags.given);
  const isUniversal = format !== "conll09" && format !== "conllx";
  printLine(flags.json ? JSON.stringify(assessment) : formatAssessment(assessment, isUniversal));
}

export function addEval(program: Command): void {
  const command = program
    .command("eval")
    .description("score a system's file, or else a model, against gold sentences or spans")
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
    .addOption(choice("--format <FORMAT>", "of the files (default: by their names)", GOLD_FORMATS))
    .option("--lexicon <FILE>", "your own names and terms, for the model to use")
    .option("--json", "print the scores as JSON");
  addParserFlags(command).action(run);
}
