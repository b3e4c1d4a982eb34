import type { Origin } from "@hondo/facts/formats";
import { OptionError } from "@hondo/io";
import type { Layer, Warning } from "@hondo/pipeline";
import { layersFor, sentencesOf, type Input as ParserInput, type Pipeline } from "@hondo/pipeline/host";
import { formByName, INPUT_FORMS, isTable, type Fields, type InputForm } from "@hondo/readers";
import { drawTrace } from "@hondo/render";
import type { Sentence } from "@hondo/sentence";
import type { Command } from "commander";
import { pathOf, READERS, refuseToOverwrite, textInputsOf, totalBytes, type Input } from "../files.js";
import {
  addAnalysisFlags,
  addFieldFlags,
  addParserFlags,
  choice,
  loadPipeline,
  outFlag,
  type ParserFlags,
} from "../flags.js";
import { headed, isSentenceFormat, OUTPUT_FORMATS, print, printPieces, type OutputFormat } from "../output.js";
import { sentenceOutput } from "../sentence-formats.js";
import { standardError } from "../standard-streams.js";
import { tuneV8 } from "../v8-flags.js";
import { warn } from "../warnings.js";

const INPUTS = [...INPUT_FORMS, "conllu", "conll09", "conllx", "freeling", "treetagger"] as const;

/** Their tags are what they are read for. */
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

interface Flags extends ParserFlags, Fields {
  text?: string;
  wholePage?: boolean;
  input?: Form;
  output: OutputFormat;
  out?: string;
  keepTags?: boolean;
  keepTree?: boolean;
  findPredicates?: boolean;
}

function parserInputOf({ file, source }: Input, flags: Flags): ParserInput {
  const { keepTags, keepTree, findPredicates, textField, idField, wholePage } = flags;
  const input = formOf(file, flags);
  const onWarning = (warning: Warning): void => {
    warn({ ...warning, file });
  };
  if (isText(input))
    return { source, input, file, wholePage, onWarning, ...(isTable(input) && { textField, idField }) };
  const kept = { keepTags: keepTags ?? TAGGERS.includes(input), keepTree, keepPredicates: !findPredicates };
  return input === "conllu"
    ? { conllu: source, file, kept }
    : { sentences: READERS[input](source, { file }), file, kept };
}

async function* traced(pipeline: Pipeline, requests: readonly ParserInput[], origin: Origin): AsyncGenerator<Sentence> {
  for (const request of requests) {
    origin.file = pathOf(request.file);
    for await (const sentence of sentencesOf(pipeline, [request])) {
      standardError.write(drawTrace(sentence));
      yield sentence;
    }
  }
}

function requireLayer(output: OutputFormat, layers: readonly string[]): void {
  const needed = NEEDS[output];
  if (needed && !layers.includes(needed)) throw new OptionError(`--output ${output} needs the ${needed} layer.`);
}

async function parseAndPrint(inputs: readonly Input[], flags: Flags): Promise<void> {
  const { output, out, trace } = flags;
  const pipeline = await loadPipeline(flags);
  requireLayer(output, pipeline.layers);
  await pipeline.expect(totalBytes(inputs));
  const requests = inputs.map((input) => parserInputOf(input, flags));
  const origin: Origin = {};
  if (trace) return print(traced(pipeline, requests, origin), output, out, origin);
  if (!isSentenceFormat(output)) return print(sentencesOf(pipeline, requests), output, out);
  const written = pipeline.write(
    requests.map((request) => ({ ...request, output: sentenceOutput(output, { file: pathOf(request.file) }) })),
  );
  return printPieces(headed(output, written), out);
}

async function parse(files: string[], flags: Flags): Promise<void> {
  const { output, out } = flags;
  refuseToOverwrite(out, [...files, flags.model, typeof flags.grammar === "string" ? flags.grammar : undefined]);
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
  await parseAndPrint(inputs, {
    ...flags,
    layers: layersFor(output, flags.layers),
    sign: output === "avm" || flags.sign,
  });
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
