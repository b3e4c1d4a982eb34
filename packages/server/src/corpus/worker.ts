/** Parses shards of any job that has this worker's model. It needs no access to the job's files. */
import { hostname } from "node:os";
import type { LoadOptions, Parser } from "@hondo/pipeline";
import { loadGrammar, openModel } from "@hondo/pipeline/internal";
import { LRUCache } from "lru-cache";
import { FORMAT, toolsOf, type Tools } from "./job.js";
import { parseShard } from "./parse-shard.js";
import { connect, pack, QUEUE, type Result, type Task } from "./queue.js";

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
/** Seconds for which Redis keeps a result that no job collects. */
const KEPT = { age: 24 * 3600 };

function mismatch({ version, recipe }: Task, own: Tools): string | undefined {
  if (version > FORMAT.version) return "has an older Hondo than the job. Upgrade it.";
  const tool = (["model", "grammar"] as const).find((name) => recipe[name] !== undefined && recipe[name] !== own[name]);
  return (
    tool &&
    `has another ${tool} (${own[tool]?.slice(0, 12) ?? "none"}) than the job (${recipe[tool]?.slice(0, 12) ?? ""}). Start it with the job's --${tool}.`
  );
}

export async function startWorker({
  redis: url,
  model = "es",
  grammar: rules,
  threads,
  backend,
  onWarning = () => undefined,
}: WorkerOptions): Promise<CorpusWorker> {
  const [open, own] = await Promise.all([openModel(model), toolsOf({ model, grammar: rules })]);
  const grammar = rules === undefined ? undefined : await loadGrammar(rules);
  await open({ threads, backend });
  const parsers = new LRUCache<string, Parser>({ max: 8 });

  async function run({ data: task }: { data: Task }): Promise<Result> {
    const fault = mismatch(task, own);
    if (fault !== undefined) throw new Error(`the worker on ${hostname()} ${fault}`);
    const { recipe, entries } = task;
    const key = JSON.stringify(recipe);
    const parser =
      parsers.get(key) ??
      (await open({
        ...recipe.analysis,
        threads,
        backend,
        grammar: recipe.grammar === undefined ? undefined : grammar,
      }));
    parsers.set(key, parser);
    return pack(await parseShard(parser, entries, recipe));
  }

  const { bullmq, redis } = await connect(url, onWarning);
  // The second shard keeps the threads busy while the first is sent back.
  const worker = new bullmq.Worker<Task, Result>(QUEUE, run, {
    connection: redis,
    concurrency: 2,
    removeOnComplete: KEPT,
    removeOnFail: KEPT,
    ...RECOVERY,
  });
  worker.on("error", ({ message }) => {
    if (redis.status === "ready") onWarning(message);
  });
  worker.on("failed", (_job, { message }) => {
    onWarning(message);
  });
  await worker.waitUntilReady();
  return {
    async close() {
      await worker.close(redis.status !== "ready");
      redis.disconnect();
    },
  };
}
