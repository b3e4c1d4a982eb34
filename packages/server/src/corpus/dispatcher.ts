/**
 * Hands shards to workers through BullMQ. The output folder is the only record that counts: a task that Redis has
 * forgotten is added again, and one that is done twice is written once.
 */
import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { DataError } from "@hondo/pipeline";
import { unlessAborted } from "@hondo/pipeline/internal";
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { FORMAT, type Job } from "./job.js";
import type { ShardText } from "./parse-shard.js";
import { connect, QUEUE, unpack, type Result, type Task } from "./queue.js";
import type { Shard } from "./shards.js";

const POLL_MS = 200;
const CENSUS_MS = 3000;
const SHARDS_FOR_WORKER = 4;
/** Redis answers so while it reads its file after a restart. */
const PASSING = /^(?:LOADING|Connection is closed)/;

export class Dispatcher {
  width = SHARDS_FOR_WORKER;
  private hasWorkers = true;
  private readonly prefix: string;
  private readonly added = new Set<string>();
  private readonly census: NodeJS.Timeout;

  private constructor(
    private readonly queue: Queue<Task, Result>,
    private readonly redis: Redis,
    private readonly job: Job,
    private readonly signal: AbortSignal,
    warn: (message: string) => void,
  ) {
    this.prefix = createHash("sha256").update(JSON.stringify(job)).digest("hex").slice(0, 24);
    this.census = setInterval(() => void this.countWorkers(warn).catch(() => undefined), CENSUS_MS);
  }

  static async connect(
    url: string,
    job: Job,
    signal: AbortSignal,
    warn: (message: string) => void,
  ): Promise<Dispatcher> {
    const { bullmq, redis } = await connect(url, warn);
    const queue = new bullmq.Queue<Task, Result>(QUEUE, { connection: redis });
    queue.on("error", () => undefined); // The connection has warned already.
    return new Dispatcher(queue, redis, job, signal, warn);
  }

  private async countWorkers(warn: (message: string) => void): Promise<void> {
    const count = await this.queue.getWorkersCount();
    if (count === 0 && this.hasWorkers) warn("no worker is connected. Start some with: hondo worker --redis URL");
    this.hasWorkers = count > 0;
    this.width = SHARDS_FOR_WORKER * Math.max(1, count);
  }

  async run({ number, entries }: Shard): Promise<ShardText> {
    const id = `shard-${this.prefix}-${number}`;
    this.added.add(id);
    for (let isFirst = true; ; isFirst = false) {
      const result = await unlessAborted(
        this.poll(id, { version: FORMAT.version, recipe: this.job.recipe, entries }, isFirst),
        this.signal,
      ).catch((error: unknown) => {
        if (!PASSING.test((error as Error).message)) throw error;
      });
      if (result) return unpack(result);
      await sleep(POLL_MS, undefined, { signal: this.signal });
    }
  }

  /** A failure that is there at the first look belongs to an earlier run. */
  private async poll(id: string, task: Task, isFirst: boolean): Promise<Result | undefined> {
    const state = await this.queue.getJobState(id);
    if (state === "unknown") await this.queue.add("shard", task, { jobId: id });
    if (state !== "completed" && state !== "failed") return undefined;
    const { returnvalue, failedReason } = (await this.queue.getJob(id)) ?? {};
    await this.queue.remove(id);
    if (state === "failed" && !isFirst && failedReason)
      throw new DataError(`${failedReason} The finished shards are kept.`);
    if (returnvalue) this.added.delete(id);
    return returnvalue ?? undefined;
  }

  /** Takes back the tasks that no worker has begun. */
  async close(): Promise<void> {
    clearInterval(this.census);
    if (this.redis.status === "ready") await Promise.allSettled([...this.added].map((id) => this.queue.remove(id)));
    await this.queue.close();
    this.redis.disconnect();
  }
}
