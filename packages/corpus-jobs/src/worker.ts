/** Parses shards of any job that has this worker's model. It needs no access to the job's files. */
import type { LoadOptions } from "@hondo/pipeline";
import { openGrammar, openModels, openPipeline, schedulerOf, type Pipeline } from "@hondo/pipeline/host";
import { LRUCache } from "lru-cache";
import { modelDigestsOf, optionsOf } from "./job.js";
import { parseShard, shardsAtOnce } from "./parse-shard.js";
import { explainRedisError, pack, queueFor, RESULT_TTL_SECONDS, resultKey, type ShardTask } from "./queue.js";
import { connect } from "./redis.js";

export interface WorkerOptions extends Pick<LoadOptions, "threads" | "backend"> {
  redis: string;
  model?: string;
  grammar?: string;
  onWarning?: (message: string) => void;
}

export interface CorpusWorker {
  /** Finishes the shards that it has begun. */
  close(): Promise<void>;
}

/** A dead worker's shards go to another within a lock and two checks. A shard that kills ten workers fails its job. */
const RECOVERY = { lockDuration: 10_000, stalledInterval: 3000, maxStalledCount: 10 };

export async function startWorker(options: WorkerOptions): Promise<CorpusWorker> {
  const { redis: url, model = "es", grammar: grammarFile, threads, backend, onWarning = () => undefined } = options;
  const scheduler = schedulerOf(threads);
  const [models, digests] = await Promise.all([
    openModels(model, { backend }),
    modelDigestsOf({ model, grammar: grammarFile }),
  ]);
  const grammar = await openGrammar(grammarFile);
  // A model that cannot start is refused now, and not by the first shard.
  await openPipeline(models, { backend }, scheduler);
  const pipelines = new LRUCache<string, Pipeline>({ max: 8 });

  const { bullmq, redis } = await connect(url, onWarning);

  async function run({ id = "", data: { recipe, entries } }: { id?: string; data: ShardTask }): Promise<void> {
    const key = JSON.stringify(recipe);
    const chosen = {
      ...optionsOf(recipe),
      backend,
      grammar: recipe.grammar === undefined ? undefined : grammar,
    };
    const pipeline = pipelines.get(key) ?? (await openPipeline(models, chosen, scheduler));
    pipelines.set(key, pipeline);
    await redis.set(resultKey(id), await pack(await parseShard(pipeline, entries, recipe)), "EX", RESULT_TTL_SECONDS);
  }

  let lastWarning: string | undefined;
  function warn({ message }: Error): void {
    if (redis.status !== "ready" || explainRedisError(message) === lastWarning) return;
    lastWarning = explainRedisError(message);
    onWarning(lastWarning);
  }

  // A worker that has a grammar also serves the jobs that need none.
  const workers = [...new Set([queueFor(digests), queueFor({ model: digests.model })])].map((queue) =>
    new bullmq.Worker<ShardTask>(queue, run, {
      connection: redis,
      concurrency: shardsAtOnce(scheduler.threads),
      removeOnComplete: { count: 0 },
      removeOnFail: { age: RESULT_TTL_SECONDS },
      ...RECOVERY,
    })
      .on("error", warn)
      .on("failed", (_job, error) => {
        warn(error);
      })
      .on("completed", () => (lastWarning = undefined)),
  );
  await Promise.all(workers.map((worker) => worker.waitUntilReady()));
  return {
    async close() {
      await Promise.all(workers.map((worker) => worker.close(redis.status !== "ready")));
      redis.disconnect();
      await scheduler.close();
    },
  };
}
