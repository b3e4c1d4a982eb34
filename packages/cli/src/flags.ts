/** Flags that several commands share. */
import { BACKENDS } from "@hondo/inference";
import { isEncoding, OptionError } from "@hondo/io";
import { runOnThisThread } from "@hondo/native-cky";
import type { LoadOptions } from "@hondo/pipeline";
import { LAYERS, LOAD_OPTION_NAMES, loadPipeline, PARSERS, type Pipeline } from "@hondo/pipeline/host";
import { InvalidArgumentError, Option, type Command } from "commander";
import type { FileFlags } from "./files.js";
import { withProgress } from "./progress.js";
import { reportDevice, warn } from "./warnings.js";

export function number(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

export const list = (text: string): string[] =>
  text
    .split(",")
    .map((item) => item.trim())
    .filter((item) => item !== "");

export const repeated = (item: string, items: string[] = []): string[] => [...items, item];

export function choice(flags: string, description: string, choices: readonly string[], fallback?: string): Option {
  return new Option(flags, description).choices(choices).default(fallback);
}

type Parsers = NonNullable<LoadOptions["parsers"]>;

export interface ParserFlags extends Omit<LoadOptions, "parsers">, FileFlags {
  model: string;
  depParser: Parsers["dep"];
  roleLabeller: Parsers["srl"];
  deepParser: Parsers["deep"];
  hpsgParser: Parsers["hpsg"];
  hpsgContext?: number;
  spanScores: boolean;
}

export const outFlag = (): Option =>
  new Option("--out <FILE>", "write here, whole or not at all, in place of standard output");

export function addEncodingFlag(command: Command): void {
  command
    .option("--encoding <NAME>", "of the input, such as windows-1252 or iso-8859-2 (default: found from the bytes)")
    .hook("preAction", async () => {
      const { encoding } = command.opts<FileFlags>();
      if (encoding !== undefined && !(await isEncoding(encoding)))
        throw new OptionError(`there is no encoding "${encoding}". Try utf-8, utf-16le, windows-1252 or iso-8859-1.`);
    });
}

export function addRunFlags(command: Command): Command {
  return command
    .addOption(choice("--backend <NAME>", "what runs the network", BACKENDS, "native"))
    .option("--threads <N>", "threads that parse (default: the cores that the process may use)", number);
}

export function addEntityFlags(command: Command): Command {
  return command
    .option("--lexicon <FILE>", "your own names and terms, in CSV or JSON Lines, which become entities")
    .option("--locale <TAG>", "how the text writes dates and numbers, such as en-GB (default: as its language does)")
    .option("--today <DATE>", "the text's own date, such as 2024-03-15, which gives relative dates a value");
}

export function addAnalysisFlags(command: Command): Command {
  return addEntityFlags(command)
    .option("--no-values", "read no dates, sums or percentages: give only the model's own entities")
    .option(`--layers <${LAYERS.join()}>`, "the layers to give (default: all that the model offers)", list)
    .option("--abbreviations <LIST>", "more words whose full stop ends no sentence, with commas between", list)
    .option("--skip-passes <LIST>", "corrections of the network's answers to leave out, with commas between", list)
    .option("--n-best <N>", "also give the chart's N best trees, with their scores", number)
    .option("--sign", "also give each tree's full feature structure")
    .option("--agreement", "apply the Agreement Principle, and say where a sentence violates it");
}

export function addFieldFlags(command: Command): Command {
  return command
    .option("--text-field <NAME>", "the column of a table that has the text (default: the obvious one)")
    .option("--id-field <NAME>", "the column that names each row (default: id)")
    .option("--whole-page", "in HTML, keep the navigation, banners and footers");
}

export function addParserFlags(command: Command): Command {
  command
    .option(
      "--model <es|en|pt|zh|PATH>",
      "a language, a name such as es-large or es-fast, a file, or auto for each document's language",
      "es",
    )
    .addOption(choice("--dep-parser <NAME>", "the dependency parser", PARSERS.dep, "graph"))
    .option("--grammar <FILE>", "compression rules for the rules or hybrid parser: a file, or es, pt, gl, fr or en")
    .addOption(choice("--role-labeller <NAME>", "what labels semantic roles", PARSERS.srl, "network"))
    .addOption(choice("--deep-parser <NAME>", "what makes the deep tree", PARSERS.deep, "transducer"))
    .addOption(choice("--hpsg-parser <NAME>", "the HPSG parser", PARSERS.hpsg, "chart"))
    .option(
      "--hpsg-context <N>",
      "words of context: 0 or 1 for bilexical, 1 or 2 for mlp (default: the larger)",
      number,
    )
    .option("--no-span-scores", "run supertag-cky without the network's span scores");
  return addRunFlags(command);
}

type FlatParsers = "depParser" | "deepParser" | "roleLabeller" | "hpsgParser" | "hpsgContext" | "spanScores";

/** Turns the flags into the library's options. */
export function parserOptionsOf<F extends ParserFlags>(flags: F): Omit<F, FlatParsers> & { parsers: Parsers } {
  const { depParser, deepParser, roleLabeller, hpsgParser, hpsgContext: context, spanScores, ...rest } = flags;
  const parsers = { dep: depParser, srl: roleLabeller, deep: deepParser, hpsg: hpsgParser, context, spanScores };
  return { ...rest, parsers };
}

export async function pipelineOf(flags: ParserFlags): Promise<Pipeline> {
  const given = Object.entries(parserOptionsOf(flags)).filter(([name]) => LOAD_OPTION_NAMES.includes(name));
  const options: LoadOptions = Object.fromEntries(given);
  const pipeline = await withProgress((onProgress) => loadPipeline(flags.model, { ...options, onProgress }));
  if (options.backend === "tfjs") reportDevice(pipeline.backend, pipeline.device);
  for (const message of pipeline.warnings) warn({ message });
  // A command's own thread has nothing else to do, so with one thread it runs the core itself.
  if (pipeline.scheduler.threads === 1) runOnThisThread(true);
  return pipeline;
}
