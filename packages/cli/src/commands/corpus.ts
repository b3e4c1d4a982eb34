/** `hondo corpus` parses a corpus into shards, and `hondo worker` parses shards for it on any machine. */
import type { CorpusOptions, Progress, WorkerOptions } from "@hondo/corpus-jobs";
import { DataError } from "@hondo/io";
import { INPUT_FORMS } from "@hondo/readers";
import type { Command } from "commander";
import {
  addAnalysisFlags,
  addFieldFlags,
  addParserFlags,
  addRunFlags,
  choice,
  number,
  parserOptionsOf,
  type ParserFlags,
} from "../flags.js";
import { termination, untilTerminated } from "../signals.js";
import { tuneV8 } from "../v8-flags.js";
import { warn } from "../warnings.js";
import { fetchEncoder } from "./download.js";

type Flags = ParserFlags & Omit<CorpusOptions, "parsers">;

/** The estimate leaves out the shards that an earlier run had done. */
function timeLeft({ bytes, totalBytes, resumedBytes }: Progress, start: number): string {
  if (bytes === resumedBytes) return "?";
  const seconds = Math.round(((Date.now() - start) / 1000) * ((totalBytes - bytes) / (bytes - resumedBytes)));
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60]
    .map((part) => String(part).padStart(2, "0"))
    .join(":");
}

async function corpus(files: string[], flags: Flags): Promise<void> {
  tuneV8();
  const [{ parseCorpus }, { SingleBar }] = await Promise.all([import("@hondo/corpus-jobs"), import("cli-progress")]);
  await fetchEncoder(flags.model, flags);
  const bar = new SingleBar({
    format: "[{bar}] {percentage}% | {left} left",
    noTTYOutput: true,
    notTTYSchedule: 10_000,
  });
  const start = Date.now();
  const onProgress = (progress: Progress): void => {
    const left = timeLeft(progress, start);
    if (bar.isActive) bar.update(progress.bytes, { left });
    else bar.start(progress.totalBytes, progress.bytes, { left });
  };
  const { shards, documents, rejected, warnings } = await parseCorpus(files, {
    ...parserOptionsOf(flags),
    signal: termination(),
    onProgress,
    onWarning: warn,
  }).finally(() => {
    bar.stop();
  });
  const setAside = rejected > 0 ? ` ${rejected} were set aside in its folder rejected.` : "";
  if (documents === 0)
    throw new DataError(`no document was parsed.${setAside || " The input has no text."}`, { file: flags.out });
  const warned = warnings === undefined ? "" : ` ${warnings} warnings are in its folder warnings.`;
  console.error(`hondo: ${documents} documents are in ${shards} shards in ${flags.out}.${setAside}${warned}`);
}

async function worker(options: WorkerOptions): Promise<void> {
  tuneV8("server");
  const { startWorker } = await import("@hondo/corpus-jobs");
  await fetchEncoder(options.model ?? "es", options);
  const started = await startWorker({
    ...options,
    onWarning: (message) => {
      warn({ message });
    },
  });
  console.error("hondo: the worker is ready.");
  await untilTerminated(started);
}

export function addCorpus(program: Command): void {
  const job = program
    .command("corpus")
    .description("parse whole corpora into shards; run it again to go on after a stop")
    .argument("<INPUT...>", "text, Markdown, HTML, subtitles, tables or JSON Lines; any may be gzipped")
    .requiredOption("--out <DIR>", "the folder of the shards")
    .addOption(choice("--format <FORMAT>", "of the inputs (default: by their names)", ["text", "jsonl", "csv", "tsv"]))
    .addOption(
      choice("--input <FORM>", "what a document's text is, or the kind of table (default: by the names)", INPUT_FORMS),
    )
    .addOption(
      choice(
        "--output <FORMAT>",
        "of the shards",
        ["conllu", "json", "facts", "facts-csv", "triples", "triples-csv"],
        "conllu",
      ),
    )
    .option("--shard-size <N>", "characters of text in a shard (default: 200000)", number)
    .option("--redis <URL>", "hand the shards to workers through this Redis");
  addParserFlags(addAnalysisFlags(addFieldFlags(job))).action(corpus);

  const workerCommand = program
    .command("worker")
    .description("parse the shards of corpus jobs that use the same Redis")
    .requiredOption("--redis <URL>", "where the jobs are")
    .option("--model <es|en|pt|zh|PATH>", "the jobs' model", "es")
    .option("--grammar <FILE>", "the jobs' compression rules");
  addRunFlags(workerCommand).action(worker);
}
