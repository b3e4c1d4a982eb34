/** A corpus job: all that settles its output's bytes. It is stored in the output folder, as job.json. */
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { DOCUMENT_FORMATS, type DocumentFormat } from "@hondo/documents";
import { DataError, isEncoding, OptionError, requireChoice, requireInteger } from "@hondo/io";
import type { LoadOptions, ParseOptions, Warning } from "@hondo/pipeline";
import { installedModels, isAuto, layersFor, locate, openGrammar, openLexicon } from "@hondo/pipeline/host";
import { formByName, INPUT_FORMS, isMarkup, isTable, type Fields, type InputForm } from "@hondo/readers";

export const JOB_FORMAT = { format: "hondo-corpus-job", version: 2 };
const INPUT_FORMATS = ["text", "jsonl", "csv", "tsv"] as const;

export interface Progress {
  /** Bytes are counted in the input files, as they are on disk. */
  bytes: number;
  totalBytes: number;
  /** How many of those bytes an earlier run had done. */
  resumedBytes: number;
}

export interface Summary {
  shards: number;
  documents: number;
  rejected: number;
  /** The field is present only if there are warnings. */
  warnings?: number;
}

/** What a parser is asked for, apart from how it runs. */
export type Analysis = Pick<
  LoadOptions,
  | "layers"
  | "parsers"
  | "sign"
  | "agreement"
  | "nBest"
  | "abbreviations"
  | "lexicon"
  | "skipPasses"
  | "locale"
  | "today"
  | "values"
>;

/** What a job that is under way keeps from the release that began it. */
export interface Heritage {
  /** It read any file as prose or as JSON Lines. */
  isOfVersion1?: boolean;
  /** Its settings do not mention values, so its shards have none. */
  predatesValues?: boolean;
}

/** The options of a parser for a job's stored settings. */
export const optionsOf = ({ analysis, output }: ParseSettings): LoadOptions => ({
  ...analysis,
  ...layersFor(output, analysis.layers),
  values: analysis.values ?? false,
});

export interface CorpusOptions
  extends
    Analysis,
    Pick<LoadOptions, "threads" | "backend">,
    Pick<ParseOptions, "input" | "textField" | "idField" | "wholePage" | "signal"> {
  /** The folder of the shards. If it holds part of the same job, the job goes on. */
  out: string;
  model?: string;
  grammar?: string;
  /** How the input files hold their documents. By default, as their extensions say. */
  format?: (typeof INPUT_FORMATS)[number];
  encoding?: string;
  output?: DocumentFormat;
  /** A shard ends with the document that takes it past this many characters. */
  shardSize?: number;
  /** With this URL, workers do the parsing. */
  redis?: string;
  onProgress?: (progress: Progress) => void;
  onWarning?: (warning: Partial<Warning> & { message: string; file?: string }) => void;
}

/** A worker must have the model and the grammar with these digests. */
export interface ModelDigests {
  model: string;
  grammar?: string;
}

export interface ParseSettings extends ModelDigests {
  analysis: Analysis;
  input: NonNullable<ParseOptions["input"]>;
  wholePage?: true;
  output: DocumentFormat;
}

export interface InputFile {
  name: string;
  /** A file of markup is one document. */
  format: Exclude<InputForm, "lines" | "tokens"> | "conllu";
  bytes: number;
  sha256: string;
}

export interface CorpusJob extends Fields {
  inputs: InputFile[];
  encoding?: string;
  shardSize: number;
  recipe: ParseSettings;
}

export async function digestOf(path: string, signal?: AbortSignal): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) {
    signal?.throwIfAborted();
    hash.update(chunk as Buffer);
  }
  return hash.digest("hex");
}

async function digestOfInstalled(): Promise<string> {
  const digests = await Promise.all(installedModels().map((language) => digestOf(locate(language))));
  return createHash("sha256").update(digests.join()).digest("hex");
}

export async function modelDigestsOf({
  model = "es",
  grammar,
}: {
  model?: string;
  grammar?: string;
}): Promise<ModelDigests> {
  return {
    model: isAuto(model) ? await digestOfInstalled() : await digestOf(locate(model)),
    grammar: (await openGrammar(grammar))?.digest,
  };
}

/** Markup that is asked for may be in the texts of a table, or else in the whole file. */
function formatOf(path: string, { format, input }: CorpusOptions, isOfVersion1: boolean): InputFile["format"] {
  if (isTable(input)) return input;
  const goesByName = !isOfVersion1 && (input === undefined || isMarkup(input));
  const named = /\.(?:jsonl?|ndjson)(?:\.gz)?$/i.test(path) ? "jsonl" : goesByName ? formByName(path) : undefined;
  const container = format ?? (input !== undefined && isMarkup(named) ? undefined : named) ?? "text";
  return container === "text" && isMarkup(input) ? input : container;
}

/** A file goes by its own name, so that a job can move. Files of one name go by their paths. */
async function inputOf(
  path: string,
  paths: readonly string[],
  format: InputFile["format"],
  signal?: AbortSignal,
): Promise<InputFile> {
  const stats = await stat(path);
  if (!stats.isFile())
    throw new DataError("a corpus job reads files, since it must be able to read them again.", { file: path });
  const isUnique = paths.every((other) => other === path || basename(other) !== basename(path));
  return { name: isUnique ? basename(path) : path, format, bytes: stats.size, sha256: await digestOf(path, signal) };
}

export async function jobOf(
  paths: readonly string[],
  options: CorpusOptions,
  { isOfVersion1 = false, predatesValues = false }: Heritage = {},
): Promise<CorpusJob> {
  const { format, encoding, textField, idField, input = "text", output = "conllu", shardSize = 200_000 } = options;
  if (paths.length === 0) throw new OptionError("a corpus job needs an input file.");
  requireChoice("input format", format, INPUT_FORMATS);
  requireChoice("input", input, INPUT_FORMS);
  if (encoding !== undefined && !(await isEncoding(encoding)))
    throw new DataError(`there is no encoding "${encoding}".`);
  requireChoice("output", output, DOCUMENT_FORMATS);
  requireInteger("the size of a shard", shardSize, 1, 2_000_000);
  const { sign, agreement, nBest, abbreviations, skipPasses, locale, today, values = true } = options;
  if (output !== "json" && (sign || nBest !== undefined))
    throw new OptionError("signs and the best trees need the output json.");
  const {
    dep = "graph",
    srl = "network",
    deep = "transducer",
    hpsg = "chart",
    context,
    spanScores = true,
  } = options.parsers ?? {};
  const analysis = {
    layers: options.layers?.toSorted(),
    parsers: { dep, srl, deep, hpsg, context, spanScores },
    sign,
    agreement,
    nBest,
    abbreviations,
    // The job holds the terms themselves, so that workers need no file.
    lexicon: await openLexicon({ lexicon: options.lexicon }),
    skipPasses,
    locale,
    today,
    values: predatesValues ? undefined : values,
  };
  const inputs: InputFile[] = [];
  for (const path of paths)
    inputs.push(await inputOf(path, paths, formatOf(path, options, isOfVersion1), options.signal));
  if ((textField ?? idField) !== undefined && !inputs.some((one) => isTable(one.format)))
    throw new OptionError("the text's field and the id's need a table: CSV, TSV or JSON Lines.");
  const recipe = {
    ...(await modelDigestsOf(options)),
    analysis,
    input: isTable(input) ? "text" : input,
    ...(options.wholePage && { wholePage: true as const }),
    output,
  };
  return { inputs, encoding, textField, idField, shardSize, recipe };
}
