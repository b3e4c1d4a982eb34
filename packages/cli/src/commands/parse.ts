/** `hondo parse` parses files, a text or standard input. */
import { sentenceOutput } from "@hondo/documents/formats";
import { OptionError } from "@hondo/io";
import type { Layer } from "@hondo/pipeline";
import { layersFor, type Input as ParserInput } from "@hondo/pipeline/host";
import { formByName, INPUT_FORMS, isTable, type InputForm } from "@hondo/readers";
import type { Sentence } from "@hondo/sentence";
import type { Command } from "commander";
import {
  pathOf,
  READERS,
  refuseToOverwrite,
  textInputsOf,
  textRequestOf,
  totalBytes,
  type Input,
  type TextFlags,
} from "../files.js";
import {
  addAnalysisFlags,
  addFieldFlags,
  addParserFlags,
  choice,
  outFlag,
  pipelineOf,
  type ParserFlags,
} from "../flags.js";
import { isSentenceFormat, OUTPUT_FORMATS, print, printPieces, withHeader, type OutputFormat } from "../output.js";
import { standardError } from "../standard-streams.js";
import { tuneV8 } from "../v8-flags.js";

const INPUTS = [...INPUT_FORMS, "conllu", "conll09", "conllx", "freeling", "treetagger"] as const;

/** The files of these taggers are read for their tags, so those are kept by default. */
const TAGGERS = ["freeling", "treetagger"];

const NEEDS: Partial<Record<OutputFormat, Layer>> = {
  brackets: "hpsg",
  surface: "dep",
  deep: "deep",
  tesniere: "tesniere",
};

type Form = (typeof INPUTS)[number];

const isText = (input: Form): input is InputForm => INPUT_FORMS.some((name) => name === input);
const formOf = (file: string, { input }: Flags): Form => input ?? formByName(file) ?? "text";

interface Flags extends ParserFlags, TextFlags {
  input?: Form;
  output: OutputFormat;
  out?: string;
  keepTags?: boolean;
  keepTree?: boolean;
  findPredicates?: boolean;
}

function parserInputOf({ file, source }: Input, flags: Flags): ParserInput {
  const { keepTags, keepTree, findPredicates } = flags;
  const input = formOf(file, flags);
  if (isText(input)) return textRequestOf({ file, source }, input, flags);
  const keep = { keepTags: keepTags ?? TAGGERS.includes(input), keepTree, keepPredicates: !findPredicates };
  return input === "conllu"
    ? { conllu: source, file, keep }
    : { sentences: READERS[input](source, { file }), file, keep };
}

async function* traced(sentences: AsyncIterable<Sentence>): AsyncGenerator<Sentence> {
  const { drawTrace } = await import("@hondo/render");
  for await (const sentence of sentences) {
    standardError.write(drawTrace(sentence));
    yield sentence;
  }
}

async function parseAndPrint(inputs: readonly Input[], flags: Flags): Promise<void> {
  const { output: format, out } = flags;
  const pipeline = await pipelineOf(flags);
  const needed = NEEDS[format];
  if (needed && !pipeline.layers.includes(needed))
    throw new OptionError(`--output ${format} needs the ${needed} layer.`);
  await pipeline.prepareFor(totalBytes(inputs));
  const requests = inputs.map((input) => parserInputOf(input, flags));
  if (flags.trace) {
    const files = requests.map((one) => ({ file: pathOf(one.file), sentences: traced(pipeline.sentences([one])) }));
    return print(files, format, out);
  }
  if (!isSentenceFormat(format)) return print([{ sentences: pipeline.sentences(requests) }], format, out);
  const withOutputs = requests.map((one, i) => ({
    ...one,
    output: sentenceOutput({ format, file: pathOf(one.file), number: i + 1 }),
  }));
  return printPieces(withHeader(format, pipeline.write(withOutputs)), out);
}

async function parse(files: string[], flags: Flags): Promise<void> {
  const { output, out } = flags;
  refuseToOverwrite(out, [
    ...files,
    flags.model,
    ...[flags.grammar, flags.lexicon].filter((one) => typeof one === "string"),
  ]);
  const forms = (files.length > 0 ? files : ["-"]).map((file) => formOf(file, flags));
  if ((flags.textField ?? flags.idField) !== undefined && !forms.some(isTable))
    throw new OptionError("--text-field and --id-field need a table: give --input csv, tsv or jsonl.");
  if ((flags.keepTags ?? flags.keepTree) && forms.some(isText))
    throw new OptionError(`--keep-${flags.keepTags ? "tags" : "tree"} needs --input conllu, conll09 or conllx.`);
  tuneV8();
  const inputs = textInputsOf(files, flags);
  if (flags.nBest !== undefined && output !== "json") throw new OptionError("--n-best needs --output json.");
  if (flags.sign && !["json", "svg", "html"].includes(output))
    throw new OptionError("--sign needs --output json, svg or html.");
  if (flags.agreement && output === "brackets") throw new OptionError("brackets have no place for --agreement.");
  const sign = output === "avm" || flags.sign;
  await parseAndPrint(inputs, { ...flags, sign, ...layersFor(output, flags.layers) });
}

export function addParse(program: Command): void {
  const command = program
    .command("parse")
    .description("parse files, --text or standard input")
    .argument("[FILE...]")
    .option("--text <TEXT>", "parse this text")
    .addOption(choice("--input <FORM>", "what is given (default: by each file's extension, and else text)", INPUTS))
    .addOption(choice("--output <FORMAT>", "what to print", OUTPUT_FORMATS, "conllu"))
    .addOption(outFlag())
    .option("--keep-tags", "with a CoNLL input, keep the given lemmas, tags and features")
    .option("--keep-tree", "keep those and the given dependencies, and build the other layers on them")
    .option("--find-predicates", "with --input conll09, find the predicates and do not take those of FILLPRED")
    .option("--trace", "print to standard error each rule that fires, and what is left of the sentence");
  addParserFlags(addAnalysisFlags(addFieldFlags(command))).action(parse);
}
