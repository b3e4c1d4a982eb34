/** Runs a corpus job to its end, from wherever it stopped. */
import { setMaxListeners } from "node:events";
import { load } from "@hondo/pipeline";
import { Dispatcher } from "./dispatcher.js";
import { Folder } from "./folder.js";
import { jobOf, type CorpusOptions, type Job, type Summary } from "./job.js";
import { parseShard, type ShardText } from "./parse-shard.js";
import { shardsOf, type Shard } from "./shards.js";

export interface ShardRunner {
  /** How many shards to have under way. */
  readonly width: number;
  run(shard: Shard): Promise<ShardText>;
  close?(): Promise<void>;
}

async function runShards(
  paths: readonly string[],
  job: Job,
  runner: ShardRunner,
  options: CorpusOptions,
): Promise<Summary> {
  const folder = await Folder.open(options.out, job);
  const summary = { shards: 0, documents: 0, rejected: 0 };
  const progress = { bytes: 0, resumedBytes: 0, totalBytes: job.inputs.reduce((total, { bytes }) => total + bytes, 0) };

  async function finish(shard: Shard, bytes: number): Promise<void> {
    if (folder.has(shard.number)) progress.resumedBytes += bytes;
    else await folder.write(shard.number, await runner.run(shard));
    const rejected = await folder.countRejected(shard.number);
    summary.shards++;
    summary.rejected += rejected;
    summary.documents += shard.entries.length - rejected;
    progress.bytes += bytes;
    options.onProgress?.({ ...progress });
  }

  const running = new Set<Promise<void>>();
  let read = 0;
  for await (const shard of shardsOf(paths, job, options)) {
    options.signal?.throwIfAborted();
    const task = finish(shard, shard.bytes - read);
    read = shard.bytes;
    running.add(task);
    // A task that failed stays, for the next wait to meet.
    task.then(
      () => running.delete(task),
      () => undefined,
    );
    while (running.size >= runner.width) await Promise.race(running);
  }
  await Promise.all(running);
  await folder.finish(summary);
  return summary;
}

export async function parseCorpus(paths: readonly string[], options: CorpusOptions): Promise<Summary> {
  const job = await jobOf(paths, options);
  const { model, grammar, threads, backend, redis } = options;
  // With workers too, so that bad options are refused here and at once.
  const parser = await load(model, { ...job.recipe.analysis, grammar, threads, backend });
  const stop = new AbortController();
  const signal = AbortSignal.any([stop.signal, options.signal ?? stop.signal]);
  setMaxListeners(0, signal);
  const runner: ShardRunner =
    redis === undefined
      ? { width: 2, run: ({ entries }) => parseShard(parser, entries, job.recipe, signal) }
      : await Dispatcher.connect(redis, job, signal, (message) => options.onWarning?.({ message }));
  try {
    return await runShards(paths, job, runner, options);
  } finally {
    stop.abort();
    await runner.close?.();
  }
}
