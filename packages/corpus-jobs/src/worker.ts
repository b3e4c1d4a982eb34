/** Parses shards of any job that has this worker's model. It needs no access to the job's files. */
import { loadGrammar } from "@hondo/dependency";
import type { LoadOptions } from "@hondo/pipeline";
import { openModels, openPipeline, schedulerOf, type Pipeline } from "@hondo/pipeline/host";
import { LRUCache } from "lru-cache";
import { toolsOf } from "./job.js";
import { parseShard, shardsAtOnce } from "./parse-shard.js";
import { explained, KEPT, pack, queueFor, resultKey, type Task } from "./queue.js";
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

export async function startWorker({
  redis: url,
  model = "es",
  grammar: rules,
  threads,
  backend,
  onWarning = () => undefined,
}: WorkerOptions): Promise<CorpusWorker> {
  const scheduler = schedulerOf(threads);
  const [models, own] = await Promise.all([openModels(model, { backend }), toolsOf({ model, grammar: rules })]);
  const grammar = rules === undefined ? undefined : await loadGrammar(rules);
  // A model that cannot start is refused now, and not by the first shard.
  await openPipeline(models, { backend }, scheduler);
  const pipelines = new LRUCache<string, Pipeline>({ max: 8 });

  const { bullmq, redis } = await connect(url, onWarning);

  async function run({ id = "", data: { recipe, entries } }: { id?: string; data: Task }): Promise<void> {
    const key = JSON.stringify(recipe);
    const options = { ...recipe.analysis, backend, grammar: recipe.grammar === undefined ? undefined : grammar };
    const pipeline = pipelines.get(key) ?? (await openPipeline(models, options, scheduler));
    pipelines.set(key, pipeline);
    await redis.set(resultKey(id), await pack(await parseShard(pipeline, entries, recipe)), "EX", KEPT);
  }

  let lastWarning: string | undefined;
  function warn({ message }: Error): void {
    if (redis.status === "ready" && explained(message) !== lastWarning) onWarning((lastWarning = explained(message)));
  }

  // With a grammar it also serves the jobs that need none.
  const workers = [...new Set([queueFor(own), queueFor({ model: own.model })])].map((queue) =>
    new bullmq.Worker<Task>(queue, run, {
      connection: redis,
      concurrency: shardsAtOnce(scheduler.threads),
      removeOnComplete: { count: 0 },
      removeOnFail: { age: KEPT },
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
