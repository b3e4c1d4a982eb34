/** The sentences to search: as they are if they are parsed, and else from the model. */
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Layer, Parser, Sentence } from "@hondo/pipeline";
import { formByName, isTable, type Fields, type InputForm } from "@hondo/pipeline/internal";
import { DataError, readConllu, readText, type Source } from "@hondo/treebank";
import { isParsedJson, readParsedJson, withCommentedLayer } from "@hondo/treebank/internal";
import { textInputsOf, type Input } from "../files.js";
import { loadParser, type ParserFlags } from "../flags.js";
import { warn } from "../warnings.js";

export interface SourceFlags extends ParserFlags, Fields {
  text?: string;
  input?: InputForm | "conllu" | "json";
  over: "dep" | "deep" | "roles";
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

export async function* sentencesOf(
  paths: string[],
  pattern: string,
  flags: SourceFlags,
): AsyncGenerator<Input & { sentences: AsyncIterable<Sentence> }> {
  const { over, textField, idField } = flags;
  const layers: Layer[] = [
    "dep",
    over === "roles" ? "srl" : over,
    ...(/\bner\s*!?:/.test(pattern) ? ["entities" as const] : []),
  ];
  let parser: Promise<Parser> | undefined;
  const parserOf = (): Promise<Parser> => (parser ??= loadParser({ ...flags, layers }));
  const lacksLayer = (one: Sentence): boolean => (over === "dep" ? one.words[0].head : one[over]) === undefined;

  async function read(input: Input): Promise<AsyncIterable<Sentence>> {
    const [{ file }, [form, source]] = [input, await formOf(input, flags)];
    if (form !== "conllu" && form !== "json") {
      const fields = isTable(form) && { textField, idField };
      const onWarning = (warning: { message: string }): void => {
        warn({ ...warning, file });
      };
      return (await parserOf()).parseStream(source, { input: form, file, onWarning, ...fields });
    }
    const parsed = form === "json" ? readParsedJson(source, { file }) : fromConllu(source, file, flags);
    const [first, whole] = await peeked(parsed, ({ length }) => length > 0);
    if (!first.some(lacksLayer)) return whole;
    warn({ file, message: `its sentences have no ${over} layer, so the model ${flags.model} adds it.` });
    return (await parserOf()).annotate(whole, { keepTags: true, keepTree: true });
  }
  for (const input of textInputsOf(paths.flatMap(filesOf), flags)) yield { ...input, sentences: await read(input) };
}
