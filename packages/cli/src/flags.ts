/** Flags that several commands share. */
import { HPSG_PARSERS } from "@hondo/hpsg/internal";
import { load, type LoadOptions, type Parser } from "@hondo/pipeline";
import { InvalidArgumentError, Option, type Command } from "commander";

export function number(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

export const list = (text: string): string[] =>
  text
    .split(",")
    .map((item) => item.trim())
    .filter((item) => item !== "");

export function choice(flags: string, description: string, choices: readonly string[], fallback?: string): Option {
  return new Option(flags, description).choices(choices).default(fallback);
}

type Parsers = NonNullable<LoadOptions["parsers"]>;

export interface ParserFlags extends Omit<LoadOptions, "parsers"> {
  model: string;
  depParser: Parsers["dep"];
  hpsgParser: Parsers["hpsg"];
  hpsgContext?: number;
  spanScores: boolean;
}

export function addParserFlags(command: Command): Command {
  return command
    .option("--model <es|PATH>", "a language, or a model's file", "es")
    .addOption(choice("--dep-parser <NAME>", "the dependency parser", ["graph"], "graph"))
    .addOption(choice("--hpsg-parser <NAME>", "the HPSG parser", HPSG_PARSERS, "chart"))
    .option(
      "--hpsg-context <N>",
      "words of context: 0 or 1 for bilexical, 1 or 2 for mlp (default: the larger)",
      number,
    )
    .option("--no-span-scores", "run supertag-cky without the network's span scores")
    .addOption(choice("--backend <NAME>", "what runs the network", ["native"], "native"))
    .option("--threads <N>", "native threads (default: the cores, up to 4)", number);
}

export function loadParser({
  model,
  depParser,
  hpsgParser,
  hpsgContext,
  spanScores,
  ...options
}: ParserFlags): Promise<Parser> {
  return load(model, { ...options, parsers: { dep: depParser, hpsg: hpsgParser, context: hpsgContext, spanScores } });
}
