/** Turns a shard's documents into the text of its files, in this process or in a worker. */
import { FILE_KINDS, writeDocument } from "@hondo/documents";
import { DataError } from "@hondo/io";
import type { Pipeline } from "@hondo/pipeline/host";
import { splitAtBadLines, type Entry } from "./entries.js";
import type { ParseSettings } from "./job.js";

export interface ShardText {
  parsed: string;
  /** Each rejected document has a line of JSON here, with its place, its reason and its text. */
  rejected: string;
  /** Each warning has a line of JSON here, with its document and its place. */
  warnings: string;
  /** So many documents are in `parsed`. */
  documents: number;
}

/** A shard of the usual size keeps four threads busy. One more is parsed while the last is written or sent. */
export const shardsAtOnce = (threads: number): number => 1 + Math.ceil(threads / 4);

const EMPTY_SHARD: ShardText = { parsed: "", rejected: "", warnings: "", documents: 0 };

const concatenate = (a: ShardText, b: ShardText): ShardText => ({
  parsed: a.parsed + b.parsed,
  rejected: a.rejected + b.rejected,
  warnings: a.warnings + b.warnings,
  documents: a.documents + b.documents,
});

const reportLine = ({ id = "null", file }: Entry, fields: object): string =>
  `{"id":${id},${JSON.stringify({ file, ...fields }).slice(1)}\n`;

const rejection = (entry: Entry, reason: string): ShardText => ({
  ...EMPTY_SHARD,
  rejected: reportLine(entry, { line: entry.line, reason, text: entry.text }),
});

/** With `auto`, short rows and paragraphs take the usual language of their file in this shard. Markup is one text. */
async function usualLanguagesOf(
  pipeline: Pipeline,
  entries: readonly Entry[],
): Promise<Map<string, string | undefined>> {
  const texts = new Map<string, string[]>();
  for (const { file, text, input } of entries)
    if (!input) (texts.get(file) ?? texts.set(file, []).get(file))?.push(text);
  const languages = new Map<string, string | undefined>();
  for (const [file, fileTexts] of texts) languages.set(file, await pipeline.usualLanguageOf(fileTexts));
  return languages;
}

export async function parseShard(
  pipeline: Pipeline,
  entries: readonly Entry[],
  { input, wholePage, output }: ParseSettings,
  signal?: AbortSignal,
): Promise<ShardText> {
  const usualLanguages = await usualLanguagesOf(pipeline, entries);
  async function parse(entry: Entry): Promise<ShardText> {
    if (entry.fault !== undefined) return rejection(entry, entry.fault);
    const isParagraph = entry.offset !== undefined;
    const lineInFile = (line: number): number => (isParagraph || entry.input ? entry.line + line - 1 : entry.line);
    try {
      const options = { input: entry.input ?? input, wholePage, usualLanguage: usualLanguages.get(entry.file), signal };
      const { pieces, warnings } = await writeDocument(pipeline, entry, output, options);
      return {
        parsed: Buffer.concat(pieces).toString() + (output === "json" ? "\n" : ""),
        rejected: "",
        warnings: warnings.map(({ line, message }) => reportLine(entry, { line: lineInFile(line), message })).join(""),
        documents: 1,
      };
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      if (!isParagraph || error.line === undefined)
        return rejection({ ...entry, line: lineInFile(error.line ?? 1) }, error.reason);
      return parseAll([{ ...entry, badLines: [[lineInFile(error.line), error.reason]] }]);
    }
  }
  async function parseAll(some: readonly Entry[]): Promise<ShardText> {
    let whole = EMPTY_SHARD;
    for await (const part of pipeline.mapTexts(some.flatMap(splitAtBadLines), parse, signal))
      whole = concatenate(whole, part);
    return whole;
  }
  return concatenate({ ...EMPTY_SHARD, parsed: FILE_KINDS[output].header }, await parseAll(entries));
}
