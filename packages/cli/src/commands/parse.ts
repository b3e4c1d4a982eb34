import { setFlagsFromString } from "node:v8";
import { OptionError, type Layer, type Parser, type Sentence, type Warning } from "@hondo/pipeline";
import { TEXT_INPUTS } from "@hondo/pipeline/internal";
import { drawTrace } from "@hondo/render";
import { DataError } from "@hondo/treebank";
import type { Command } from "commander";
import { READERS, refuseToOverwrite, textInputsOf, type Input } from "../files.js";
import { addAnalysisFlags, addParserFlags, choice, loadParser, outFlag, type ParserFlags } from "../flags.js";
import { print, WRITERS, type OutputFormat } from "../output.js";
import { warn } from "../warnings.js";

const INPUTS = [...TEXT_INPUTS, "conllu", "conll09", "conllx", "freeling", "treetagger"] as const;

/** Their tags are what they are read for. */
const TAGGERS = ["freeling", "treetagger"];

const NEEDS: Partial<Record<OutputFormat, Layer>> = {
  brackets: "hpsg",
  surface: "dep",
  deep: "deep",
  tesniere: "tesniere",
};

const isText = (input: string): input is (typeof TEXT_INPUTS)[number] => TEXT_INPUTS.some((name) => name === input);

interface Flags extends ParserFlags {
  text?: string;
  input: (typeof INPUTS)[number];
  output: OutputFormat;
  out?: string;
  keepTags?: boolean;
  keepTree?: boolean;
  findPredicates?: boolean;
}

async function* parseAll(
  parser: Parser,
  inputs: readonly Input[],
  { input, keepTags, keepTree, findPredicates }: Flags,
): AsyncGenerator<Sentence> {
  for (const { file, source } of inputs) {
    const onWarning = (warning: Warning): void => {
      warn({ ...warning, file });
    };
    try {
      yield* isText(input)
        ? parser.parseStream(source, { input, file, onWarning })
        : parser.annotate(READERS[input](source, { file }), {
            keepTags: keepTags ?? TAGGERS.includes(input),
            keepTree,
            keepPredicates: !findPredicates,
          });
    } catch (error) {
      throw error instanceof DataError && error.file === undefined ? new DataError(error.reason, { file }) : error;
    }
  }
}

async function* traced(sentences: AsyncIterable<Sentence>): AsyncGenerator<Sentence> {
  for await (const sentence of sentences) {
    process.stderr.write(drawTrace(sentence));
    yield sentence;
  }
}

async function parse(files: string[], flags: Flags): Promise<void> {
  const { output, out } = flags;
  refuseToOverwrite(out, [...files, flags.model, typeof flags.grammar === "string" ? flags.grammar : undefined]);
  if ((flags.keepTags ?? flags.keepTree) && isText(flags.input))
    throw new OptionError(`--keep-${flags.keepTags ? "tags" : "tree"} needs --input conllu, conll09 or conllx.`);
  // Little is live here, and by default V8 lets garbage grow to four times that before it collects.
  setFlagsFromString("--heap-growing-percent=40");
  const inputs = textInputsOf(files, flags);
  if (flags.nBest !== undefined && output !== "json") throw new OptionError("--n-best needs --output json.");
  if (flags.sign && !["json", "svg", "html"].includes(output))
    throw new OptionError("--sign needs --output json, svg or html.");
  if (flags.agreement && output === "brackets") throw new OptionError("brackets have no place for --agreement.");
  const parser = await loadParser(output === "avm" ? { ...flags, sign: true } : flags);
  const needed = NEEDS[output];
  if (needed && !parser.layers.includes(needed)) throw new OptionError(`--output ${output} needs the ${needed} layer.`);
  const sentences = parseAll(parser, inputs, flags);
  await print(flags.trace ? traced(sentences) : sentences, output, out);
}

export function addParse(program: Command): void {
  const command = program
    .command("parse")
    .description("parse files, --text or standard input")
    .argument("[FILE...]")
    .option("--text <TEXT>", "parse this text")
    .addOption(choice("--input <FORM>", "what is given", INPUTS, "text"))
    .addOption(choice("--output <FORMAT>", "what to print", Object.keys(WRITERS), "conllu"))
    .addOption(outFlag())
    .option("--keep-tags", "with a CoNLL input, keep the given lemmas, tags and features")
    .option("--keep-tree", "keep those and the given dependencies, and build the other layers on them")
    .option("--find-predicates", "with --input conll09, find the predicates and do not take those of FILLPRED")
    .option("--trace", "print to standard error each rule that fires, and what is left of the sentence");
  addParserFlags(addAnalysisFlags(command)).action(parse);
}
