import { setFlagsFromString } from "node:v8";
import { OptionError, type Parser, type Sentence, type Warning } from "@hondo/pipeline";
import { DataError, readConllu } from "@hondo/treebank";
import type { Command } from "commander";
import { inputsOf, print, WRITERS, type Input, type OutputFormat } from "../files.js";
import { addParserFlags, choice, list, loadParser, number, type ParserFlags } from "../flags.js";

interface Flags extends ParserFlags {
  text?: string;
  input: "text" | "lines" | "tokens" | "conllu";
  output: OutputFormat;
  keepTags?: boolean;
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
  const { text, output } = flags;
  if (text !== undefined && files.length > 0) throw new OptionError("give files or --text, not both.");
  if (flags.keepTags && flags.input !== "conllu") throw new OptionError("--keep-tags needs --input conllu.");
  // Little is live here, and by default V8 lets garbage grow to four times that before it collects.
  setFlagsFromString("--heap-growing-percent=40");
  const inputs = text === undefined ? inputsOf(files) : [{ file: "--text", source: text }];
  if ((flags.sign || flags.nBest !== undefined) && output !== "json")
    throw new OptionError("--sign and --n-best need --output json.");
  if (flags.agreement && output === "brackets") throw new OptionError("brackets have no place for --agreement.");
  const parser = await loadParser(output === "avm" ? { ...flags, sign: true } : flags);
  if (output === "brackets" && !parser.layers.includes("hpsg"))
    throw new OptionError("--output brackets needs the hpsg layer.");
  await print(parseAll(parser, inputs, flags), output);
}

export function addParse(program: Command): void {
  const command = program
    .command("parse")
    .description("parse files, --text or standard input")
    .argument("[FILE...]")
    .option("--text <TEXT>", "parse this text")
    .option("--layers <dep,hpsg,srl>", "the layers to give (default: all that the model offers)", list)
    .addOption(choice("--input <FORM>", "what is given", ["text", "lines", "tokens", "conllu"], "text"))
    .addOption(choice("--output <FORMAT>", "what to print", Object.keys(WRITERS), "conllu"))
    .option("--keep-tags", "with --input conllu, keep the given lemmas, tags and features")
    .option("--abbreviations <LIST>", "more words whose full stop ends no sentence, with commas between", list)
    .option("--n-best <N>", "also give the chart's N best trees, with their scores", number)
    .option("--sign", "also give each tree's full feature structure")
    .option("--agreement", "apply the Agreement Principle, and say where a sentence violates it");
  addParserFlags(command).action(parse);
}
