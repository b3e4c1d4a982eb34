/** Runs a corpus job to its end, from wherever it stopped. */
import { setMaxListeners } from "node:events";
import { countLines, DataError } from "@hondo/io";
import { loadPipeline } from "@hondo/pipeline/host";
import { Dispatcher } from "./dispatcher.js";
import { OutputFolder } from "./folder.js";
import { jobOf, optionsOf, type CorpusOptions, type CorpusJob, type Summary } from "./job.js";
import { parseShard, shardsAtOnce, type ShardText } from "./parse-shard.js";
import { shardsOf, type CorpusShard } from "./shards.js";

const NO_TEXT = "the text of every document is empty. If it is in another column, name that with --text-field.";

interface ShardRunner {
  /** How many shards to have under way. */
  readonly concurrency: number;
  run(shard: CorpusShard): Promise<ShardText>;
  close?(): Promise<void>;
}

/** Returns once no shard is being written, whether or not the job failed. */
async function runShards(
  paths: readonly string[],
  job: CorpusJob,
  runner: ShardRunner,
  options: CorpusOptions,
  stop: AbortController,
): Promise<Summary> {
  const { onWarning, onProgress, signal } = options;
  const folder = await OutputFolder.open(options.out, job);
  const counts = { shards: 0, documents: 0, rejected: 0, warnings: 0 };
  const progress = { bytes: 0, resumedBytes: 0, totalBytes: job.inputs.reduce((total, { bytes }) => total + bytes, 0) };

  async function parseAndWrite(shard: CorpusShard): Promise<ShardText> {
    const text = await runner.run(shard);
    await folder.write(shard, text);
    for (const record of text.warnings.split("\n").slice(0, -1)) {
      const { file, line, message } = JSON.parse(record) as { file: string; line: number; message: string };
      onWarning?.({ file, line, message });
    }
    return text;
  }

  async function finish(shard: CorpusShard, bytes: number): Promise<void> {
    const found = await folder.read(shard);
    if (found === "damaged")
      onWarning?.({
        file: options.out,
        message: `shard ${shard.number} is cut or does not match its input, and is parsed again.`,
      });
    if (typeof found === "object") progress.resumedBytes += bytes;
    const { documents, rejected, warnings } = typeof found === "object" ? found : await parseAndWrite(shard);
    counts.shards++;
    counts.documents += documents;
    counts.rejected += countLines(rejected);
    counts.warnings += countLines(warnings);
    progress.bytes += bytes;
    onProgress?.({ ...progress });
  }

  const running = new Set<Promise<void>>();
  let read = 0;
  let hasText = false;
  try {
    for await (const shard of shardsOf(paths, job, options)) {
      signal?.throwIfAborted();
      hasText ||= shard.entries.some(({ text, fault }) => fault === undefined && /\S/.test(text));
      const task = finish(shard, shard.bytes - read);
      read = shard.bytes;
      running.add(task);
      // A task that failed stays in the set, so that the next wait throws its error.
      task.then(
        () => running.delete(task),
        () => undefined,
      );
      while (running.size >= runner.concurrency) await Promise.race(running);
    }
    await Promise.all(running);
  } finally {
    stop.abort();
    await Promise.allSettled(running);
  }
  if (counts.documents > 0 && !hasText)
    throw new DataError(NO_TEXT, { file: paths.length === 1 ? paths[0] : undefined });
  const { warnings, ...rest } = counts;
  const summary = warnings > 0 ? counts : rest;
  await folder.finish(summary);
  return summary;
}

export async function parseCorpus(paths: readonly string[], options: CorpusOptions): Promise<Summary> {
  const job = await jobOf(paths, options, await OutputFolder.heritageOf(options.out));
  const { model = "es", grammar, threads, backend, redis } = options;
  // The model is loaded even if workers do the parsing, so that bad options are refused at once.
  const pipeline = await loadPipeline(model, { ...optionsOf(job.recipe), grammar, threads, backend });
  const { scheduler } = pipeline;
  const stop = new AbortController();
  const signal = AbortSignal.any([stop.signal, options.signal ?? stop.signal]);
  setMaxListeners(0, signal);
  const runner: ShardRunner =
    redis === undefined
      ? {
          concurrency: shardsAtOnce(scheduler.threads),
          run: ({ entries }) => parseShard(pipeline, entries, job.recipe, signal),
          close: () => scheduler.close(),
        }
      : await Dispatcher.connect(redis, job, signal, (message) => options.onWarning?.({ message }));
  try {
    return await runShards(paths, job, runner, options, stop);
  } finally {
    await runner.close?.();
  }
}
