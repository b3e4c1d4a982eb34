import { load, OptionError, type Layer, type Parser, type Sentence, type Warning } from "@hondo/pipeline";
import { DataError, readConllu } from "@hondo/treebank";
import type { Command } from "commander";
import { inputsOf, print, WRITERS, type Input, type OutputFormat } from "../files.js";
import { choice, list, modelFlag, threadsFlag } from "../flags.js";

interface Flags {
  text?: string;
  model: string;
  layers?: Layer[];
  input: "text" | "lines" | "tokens" | "conllu";
  output: OutputFormat;
  keepTags?: boolean;
  abbreviations?: string[];
  depParser: "graph";
  hpsgParser: "chart";
  backend: "native";
  threads?: number;
}

async function* parseAll(
  parser: Parser,
  inputs: readonly Input[],
  { input, keepTags }: Flags,
): AsyncGenerator<Sentence> {
  for (const { file, source } of inputs) {
    const onWarning = ({ line, message }: Warning): void => {
      console.error(`hondo: warning: ${file}:${line}: ${message}`);
    };
    try {
      yield* input === "conllu"
        ? parser.annotate(readConllu(source, { file }), { keepTags })
        : parser.parseStream(source, { input, file, onWarning });
    } catch (error) {
      throw error instanceof DataError && error.file === undefined ? new DataError(error.reason, { file }) : error;
    }
  }
}

async function parse(files: string[], flags: Flags): Promise<void> {
  const { text, layers, threads, backend, abbreviations } = flags;
  if (text !== undefined && files.length > 0) throw new OptionError("give files or --text, not both.");
  if (flags.keepTags && flags.input !== "conllu") throw new OptionError("--keep-tags needs --input conllu.");
  const inputs = text === undefined ? inputsOf(files) : [{ file: "--text", source: text }];
  const parser = await load(flags.model, {
    layers,
    threads,
    backend,
    abbreviations,
    parsers: { dep: flags.depParser, hpsg: flags.hpsgParser },
  });
  if (flags.output === "brackets" && !parser.layers.includes("hpsg"))
    throw new OptionError("--output brackets needs the hpsg layer.");
  await print(parseAll(parser, inputs, flags), flags.output);
}

export function addParse(program: Command): void {
  program
    .command("parse")
    .description("parse files, --text or standard input")
    .argument("[FILE...]")
    .option("--text <TEXT>", "parse this text")
    .addOption(modelFlag())
    .option("--layers <dep,hpsg,srl>", "the layers to give (default: all that the model offers)", list)
    .addOption(choice("--input <FORM>", "what is given", ["text", "lines", "tokens", "conllu"], "text"))
    .addOption(choice("--output <FORMAT>", "what to print", Object.keys(WRITERS), "conllu"))
    .option("--keep-tags", "with --input conllu, keep the given lemmas, tags and features")
    .option("--abbreviations <LIST>", "more words whose full stop ends no sentence, with commas between", list)
    .addOption(choice("--dep-parser <NAME>", "the dependency parser", ["graph"], "graph"))
    .addOption(choice("--hpsg-parser <NAME>", "the HPSG parser", ["chart"], "chart"))
    .addOption(choice("--backend <NAME>", "what runs the network", ["native"], "native"))
    .addOption(threadsFlag())
    .action(parse);
}
