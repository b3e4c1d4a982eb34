/** Searches the inputs: as they are if they are parsed, and else through the model. */
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Layer, Sentence } from "@hondo/pipeline";
import {
  formByName,
  isTable,
  type Fields,
  type Input as ParserInput,
  type InputForm,
  type Output,
  type Pipeline,
} from "@hondo/pipeline/internal";
import { DataError, readConllu, readText, type Source } from "@hondo/treebank";
import { isParsedJson, readParsedJson, withCommentedLayer } from "@hondo/treebank/internal";
import { textInputsOf, totalBytes, type Input } from "../files.js";
import { loadPipeline, type ParserFlags } from "../flags.js";
import { warn } from "../warnings.js";
import { matchFormatter, matchOutput, type Search } from "./matches.js";

export interface SourceFlags extends ParserFlags, Fields {
  text?: string;
  wholePage?: boolean;
  input?: InputForm | "conllu" | "json";
  over: Search["over"];
}

/** Enough to tell parsed sentences from a table or from prose. */
const SNIFFED = 1 << 16;

/** A corpus job's folder stands for its shards. */
function filesOf(path: string): string[] {
  if (path === "-" || !statSync(path).isDirectory()) return [path];
  const shards = readdirSync(path).filter((name) => /^part-\d+\.(?:conllu|jsonl)$/.test(name));
  if (shards.length === 0) throw new DataError("this folder has no shards of a corpus job.", { file: path });
  return shards.sort().map((name) => join(path, name));
}

/** The first items, up to where `isEnough` says, and a source that has them all again. */
async function peeked<T>(items: AsyncIterable<T>, isEnough: (first: T[]) => boolean): Promise<[T[], AsyncIterable<T>]> {
  const [iterator, first] = [items[Symbol.asyncIterator](), [] as T[]];
  for (let next; !isEnough(first) && !(next = await iterator.next()).done;) first.push(next.value);
  async function* again(): AsyncGenerator<T> {
    yield* first;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [first, again()];
}

async function formOf({ file, source }: Input, { input }: SourceFlags): Promise<[SourceFlags["input"], Source]> {
  const named = input ?? (/\.json(?:\.gz)?$/i.test(file) ? "jsonl" : formByName(file));
  if (input !== undefined || (named !== undefined && named !== "jsonl")) return [named, source];
  const [chunks, whole] = await peeked(readText(source), (first) => first.join("").length > SNIFFED);
  const start = chunks.join("").trimStart();
  if (isParsedJson(start.split("\n", 1)[0])) return ["json", whole];
  return [named ?? (/^(?:#.*\r?\n)*1(?:-\d+)?(?:\t[^\t\n]+){9}/.test(start) ? "conllu" : "text"), whole];
}

async function* fromConllu(source: Source, file: string, { over }: SourceFlags): AsyncGenerator<Sentence> {
  for await (const sentence of readConllu(source, { file }))
    yield over === "dep" ? sentence : withCommentedLayer(sentence, over, file);
}

/** Either sentences that have the layer already, or what the model is to parse. */
type Searchable = { file: string; parsed: AsyncIterable<Sentence> } | { file: string; unparsed: ParserInput };

async function searchableOf(input: Input, flags: SourceFlags): Promise<Searchable> {
  const { file } = input;
  const { over, textField, idField, wholePage } = flags;
  const [form, source] = await formOf(input, flags);
  if (form !== "conllu" && form !== "json") {
    const onWarning = (warning: { message: string }): void => {
      warn({ ...warning, file });
    };
    return {
      file,
      unparsed: { source, input: form, file, wholePage, onWarning, ...(isTable(form) && { textField, idField }) },
    };
  }
  const sentences = form === "json" ? readParsedJson(source, { file }) : fromConllu(source, file, flags);
  const [first, whole] = await peeked(sentences, ({ length }) => length > 0);
  const lacksLayer = (one: Sentence): boolean => (over === "dep" ? one.words[0].head : one[over]) === undefined;
  if (!first.some(lacksLayer)) return { file, parsed: whole };
  warn({ file, message: `its sentences have no ${over} layer, so the model ${flags.model} adds it.` });
  return { file, unparsed: { sentences: whole, file, kept: { keepTags: true, keepTree: true } } };
}

function layersFor({ pattern, over }: Search): Layer[] {
  return ["dep", over === "roles" ? "srl" : over, ...(/\bner\s*!?:/.test(pattern) ? ["entities" as const] : [])];
}

/** The matches in all the inputs, as the search's style writes them. */
export async function* searchAll(
  paths: string[],
  search: Search,
  flags: SourceFlags,
): AsyncGenerator<string | Uint8Array> {
  const inputs = textInputsOf(paths.flatMap(filesOf), flags);
  async function takeNext(): Promise<Searchable | undefined> {
    const input = inputs.shift();
    return input && searchableOf(input, flags);
  }
  const bytes = totalBytes(inputs);
  let next = await takeNext();
  let pipeline: Pipeline | undefined;

  /** Inputs that follow one another go through the pipeline together, so that short files keep all threads busy too. */
  async function* unparsed(): AsyncGenerator<ParserInput & { output: Output }> {
    for (; next && "unparsed" in next; next = await takeNext())
      yield { ...next.unparsed, output: matchOutput(search, next.file) };
  }

  while (next) {
    if ("parsed" in next) {
      const format = await matchFormatter({ ...search, file: next.file });
      for await (const sentence of next.parsed) yield format(sentence);
      next = await takeNext();
    } else {
      pipeline ??= await loadPipeline({ ...flags, layers: layersFor(search) });
      await pipeline.expect(bytes);
      yield* pipeline.write(unparsed());
    }
  }
}
