/** Flags that several commands share. */
import { HPSG_PARSERS } from "@hondo/hpsg/internal";
import { load, type LoadOptions, type Parser } from "@hondo/pipeline";
import { DEEP_PARSERS, DEP_PARSERS, ROLE_LABELLERS } from "@hondo/pipeline/internal";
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
  roleLabeller: Parsers["srl"];
  deepParser: Parsers["deep"];
  hpsgParser: Parsers["hpsg"];
  hpsgContext?: number;
  spanScores: boolean;
}

export function addParserFlags(command: Command): Command {
  return command
    .option("--model <es|en|pt|zh|PATH>", "a language, or a model's file", "es")
    .addOption(choice("--dep-parser <NAME>", "the dependency parser", DEP_PARSERS, "graph"))
    .option("--grammar <FILE>", "compression rules for the rules or hybrid parser: a file, or es, pt, gl, fr or en")
    .addOption(choice("--role-labeller <NAME>", "what labels semantic roles", ROLE_LABELLERS, "network"))
    .addOption(choice("--deep-parser <NAME>", "what makes the deep tree", DEEP_PARSERS, "transducer"))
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

export async function loadParser({
  model,
  depParser,
  deepParser,
  roleLabeller,
  hpsgParser,
  hpsgContext,
  spanScores,
  ...options
}: ParserFlags): Promise<Parser> {
  const parser = await load(model, { ...options, parsers: { dep: depParser, srl: roleLabeller, deep: deepParser, hpsg: hpsgParser, context: hpsgContext, spanScores } });
  for (const warning of parser.warnings) console.error(`hondo: warning: ${warning}`);
  return parser;
}
