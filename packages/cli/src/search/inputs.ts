/** Searches the inputs: as they are if they are parsed, and else through the model. */
import { statSync } from "node:fs";
import { DataError, readText, type Source } from "@hondo/io";
import type { Layer } from "@hondo/pipeline";
import type { Input as ParserInput, Output, Pipeline } from "@hondo/pipeline/host";
import { formByName, Lookahead, type InputForm } from "@hondo/readers";
import { sentenceOf } from "@hondo/sentence";
import { isParsedJson } from "@hondo/treebank";
import { inputOf, inputsOf, textInputsOf, textRequestOf, totalBytes, type Input, type TextFlags } from "../files.js";
import { pipelineOf, type ParserFlags } from "../flags.js";
import { warn } from "../warnings.js";
import { matchFormatter, matchOutput, patternOf, type Search } from "./matches.js";
import { layersGiving, refuseXpos, searchableFiles, type Parsed } from "./parsed.js";

export interface SourceFlags extends ParserFlags, TextFlags {
  input?: InputForm | "conllu" | "json";
  over: Search["over"];
}

/** So many characters are enough to tell parsed sentences from a table or from prose. */
const SNIFF_LENGTH = 1 << 16;

/** Matches the first line of `--output facts`, or the header of `facts-csv`. */
const FACTS = /^\{.*?"predicate":"[^"]*","sense":".*?"negated":(?:true|false),|^(?:\w+,)*predicate,phrase,negated,/;
/** The same for `triples` and `triples-csv`. */
const TRIPLES = /^\{.*?"subject":\{"text":.*?,"relation":"|^subject,relation,object,negated,/;
const NO_SENTENCES =
  "this holds facts or triples, which repeat some sentences and leave out others. Search the text itself, or its parse as conllu or json.";

/** A corpus job's folder stands for its shards. */
async function parsedJob(path: string, flags: SourceFlags): Promise<Parsed> {
  const { readFinishedJob } = await import("@hondo/corpus-jobs");
  const { output, shards, rejected } = await readFinishedJob(path);
  if (output !== "conllu" && output !== "json") throw new DataError(NO_SENTENCES, { file: path });
  if (rejected > 0) warn({ file: path, message: `the job set ${rejected} documents aside, which are not searched.` });
  const inputs = shards.length > 0 ? inputsOf(shards, { ...flags, encoding: "utf-8" }) : [];
  return { name: path, form: output, files: inputs.map(({ file, source }) => ({ file, source, preview: source })) };
}

async function startOf(text: Lookahead<string>): Promise<string> {
  let start = "";
  for await (const chunk of text.ahead()) if ((start += chunk).length > SNIFF_LENGTH) break;
  return start.slice(0, 4 * SNIFF_LENGTH).trimStart();
}

/** `named` is what the flag or the file's name says. */
async function formOf(
  file: string,
  text: Lookahead<string>,
  named: SourceFlags["input"],
  { input, textField }: SourceFlags,
): Promise<SourceFlags["input"]> {
  const start = await startOf(text);
  const [firstLine] = start.split("\n", 1);
  if (input === undefined && named !== "csv" && isParsedJson(firstLine)) return "json";
  if (textField === undefined && [FACTS, TRIPLES].some((start) => start.test(firstLine.slice(0, 2000))))
    throw new DataError(NO_SENTENCES, { file });
  return named ?? (/^(?:#.*\r?\n)*1(?:-\d+)?(?:\t[^\t\n]+){9}/.test(start) ? "conllu" : "text");
}

/** Either sentences that are parsed already, or what the model is to parse. */
type Searchable = { parsed: Parsed } | { file: string; unparsed: ParserInput };

async function searchableOf(input: Input, flags: SourceFlags): Promise<Searchable> {
  const { file, bytes } = input;
  const named = flags.input ?? (/\.json(?:\.gz)?$/i.test(file) ? "jsonl" : formByName(file));
  const text = new Lookahead(readText(input.source));
  const needsSniffing = named === undefined || named === "jsonl" || named === "csv";
  const form = needsSniffing ? await formOf(file, text, named, flags) : named;
  const source: Source = needsSniffing || form === "conllu" || form === "json" ? text.all() : input.source;
  if (form !== "conllu" && form !== "json") return { file, unparsed: textRequestOf({ file, source }, form, flags) };
  // A file can be read twice, but what is seen of a pipe must be kept.
  return { parsed: { name: file, form, files: [{ file, source, preview: bytes ? input.source : text.ahead() }] } };
}

const isFolder = (path: string): boolean => path !== "-" && statSync(path).isDirectory();

/** Every file must exist, and every job must be whole, before any is searched. */
async function openAll(paths: string[], flags: SourceFlags): Promise<(Input | Parsed)[]> {
  if (paths.length === 0 || flags.text !== undefined) return textInputsOf(paths, flags);
  const all: (Input | Parsed)[] = [];
  for (const path of paths) all.push(isFolder(path) ? await parsedJob(path, flags) : inputOf(path, flags));
  return all;
}

/** Gives the matches in all the inputs, as the search's style writes them. */
export async function* searchAll(
  paths: string[],
  search: Search,
  flags: SourceFlags,
): AsyncGenerator<string | Uint8Array> {
  const inputs = await openAll(paths, flags);
  async function takeNext(): Promise<Searchable | undefined> {
    const input = inputs.shift();
    return input && ("files" in input ? { parsed: input } : searchableOf(input, flags));
  }
  const bytes = totalBytes(inputs.filter((input) => "source" in input));
  // Raw text lacks all that the pattern asks for, as an empty sentence does.
  const needs = [search.over, ...patternOf(search).lacking(sentenceOf([]))];
  const pipelines = new Map<string, Pipeline>();
  let next = await takeNext();

  async function pipelineFor(layers: Layer[]): Promise<Pipeline> {
    const pipeline = pipelines.get(layers.join()) ?? (await pipelineOf({ ...flags, layers }));
    pipelines.set(layers.join(), pipeline);
    return pipeline;
  }

  /** Inputs that follow one another go through the pipeline together, so that short files keep all threads busy too. */
  async function* unparsed(): AsyncGenerator<ParserInput & { output: Output }> {
    for (; next && "unparsed" in next; next = await takeNext())
      yield { ...next.unparsed, output: matchOutput(search, next.file) };
  }

  while (next) {
    if ("parsed" in next) {
      const model = { name: flags.model, pipelineFor };
      for await (const { file, sentences } of searchableFiles(next.parsed, search, model)) {
        const format = await matchFormatter({ ...search, file });
        for await (const sentence of sentences) yield format(sentence);
      }
      next = await takeNext();
    } else {
      refuseXpos(needs, next.file);
      const pipeline = await pipelineFor(layersGiving(needs));
      await pipeline.prepareFor(bytes);
      yield* pipeline.write(unparsed());
    }
  }
}
