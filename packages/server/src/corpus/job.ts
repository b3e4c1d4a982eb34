/** A corpus job: all that settles its output's bytes. It is stored in the output folder, as job.json. */
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { DataError, OptionError, type LoadOptions, type ParseOptions, type Warning } from "@hondo/pipeline";
import { loadGrammar, locate, requireChoice, requireWhole, TEXT_INPUTS } from "@hondo/pipeline/internal";
import { OUTPUTS, type Output } from "../documents.js";

export const FORMAT = { format: "hondo-corpus-job", version: 1 };
export const INPUT_FORMATS = ["text", "jsonl"] as const;

export interface Progress {
  /** Of the input files, as they are on disk. */
  bytes: number;
  totalBytes: number;
  /** How many of those bytes an earlier run had done. */
  resumedBytes: number;
}

export interface Summary {
  shards: number;
  documents: number;
  rejected: number;
}

/** What a parser is asked for, apart from how it runs. */
export type Analysis = Pick<LoadOptions, "layers" | "parsers" | "sign" | "agreement" | "nBest" | "abbreviations">;

export interface CorpusOptions
  extends Analysis, Pick<LoadOptions, "threads" | "backend">, Pick<ParseOptions, "input" | "signal"> {
  /** The folder of the shards. If it holds part of the same job, the job goes on. */
  out: string;
  model?: string;
  grammar?: string;
  /** Of the input files. By default `jsonl` for the names `.jsonl`, `.ndjson` and `.json`, with `.gz` or without. */
  format?: (typeof INPUT_FORMATS)[number];
  encoding?: string;
  output?: Output;
  /** A shard ends with the document that takes it past this many characters. */
  shardSize?: number;
  /** If there is this URL, workers do the parsing. */
  redis?: string;
  onProgress?: (progress: Progress) => void;
  onWarning?: (warning: Partial<Warning> & { message: string; file?: string }) => void;
}

/** What a worker must have too, as digests. */
export interface Tools {
  model: string;
  grammar?: string;
}

export interface Recipe extends Tools {
  analysis: Analysis;
  input: NonNullable<ParseOptions["input"]>;
  output: Output;
}

export interface InputFile {
  name: string;
  format: (typeof INPUT_FORMATS)[number];
  bytes: number;
  sha256: string;
}

export interface Job {
  inputs: InputFile[];
  encoding?: string;
  shardSize: number;
  recipe: Recipe;
}

async function digestOf(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
  return hash.digest("hex");
}

export async function toolsOf({ model = "es", grammar }: { model?: string; grammar?: string }): Promise<Tools> {
  return {
    model: await digestOf(locate(model)),
    grammar: grammar === undefined ? undefined : (await loadGrammar(grammar)).digest,
  };
}

/** A file goes by its own name, so that a job can move. Files of one name go by their paths. */
async function inputOf(
  path: string,
  paths: readonly string[],
  format: InputFile["format"] | undefined,
): Promise<InputFile> {
  const stats = await stat(path);
  if (!stats.isFile())
    throw new DataError("a corpus job reads files, since it must be able to read them again.", { file: path });
  const isUnique = paths.every((other) => other === path || basename(other) !== basename(path));
  const named = /\.(?:jsonl?|ndjson)(?:\.gz)?$/i.test(path) ? "jsonl" : "text";
  return {
    name: isUnique ? basename(path) : path,
    format: format ?? named,
    bytes: stats.size,
    sha256: await digestOf(path),
  };
}

export async function jobOf(paths: readonly string[], options: CorpusOptions): Promise<Job> {
  const { format, encoding, input = "text", output = "conllu", shardSize = 200_000 } = options;
  if (paths.length === 0) throw new OptionError("a corpus job needs an input file.");
  requireChoice("input format", format, INPUT_FORMATS);
  requireChoice("input", input, TEXT_INPUTS);
  requireChoice("output", output, OUTPUTS);
  requireWhole("the size of a shard", shardSize, 1, 2_000_000);
  const { layers, sign, agreement, nBest, abbreviations } = options;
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
    layers: layers?.toSorted(),
    parsers: { dep, srl, deep, hpsg, context, spanScores },
    sign,
    agreement,
    nBest,
    abbreviations,
  };
  const inputs: InputFile[] = [];
  for (const path of paths) inputs.push(await inputOf(path, paths, format));
  return { inputs, encoding, shardSize, recipe: { ...(await toolsOf(options)), analysis, input, output } };
}
