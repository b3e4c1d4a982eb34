/**
 * Hands shards to workers through BullMQ. The output folder is the only record that counts: a task that Redis has
 * forgotten is added again, and one that is done twice is written once.
 */
import { setTimeout as sleep } from "node:timers/promises";
import { DataError } from "@hondo/io";
import { unlessAborted } from "@hondo/pipeline/host";
import type { Queue } from "bullmq";
import type { CorpusJob } from "./job.js";
import type { ShardText } from "./parse-shard.js";
import { explainRedisError, queueFor, resultKey, unpack, type ShardTask } from "./queue.js";
import { connect, type Connection } from "./redis.js";
import { sha256Of, type CorpusShard } from "./shards.js";

const POLL_MS = 200;
const HEALTH_CHECK_MS = 3000;
const SHARDS_PER_WORKER = 4;
/** Redis gives these errors while it loads after a restart, and a cluster while a node is away or its slots move. */
const TRANSIENT_ERROR = /^(?:LOADING|Connection is closed|CLUSTERDOWN|TRYAGAIN|Too many Cluster redirections)/;
/** Nothing here listens to BullMQ's events. */
const SHORT_EVENT_STREAM = { events: { maxLen: 10 } };

const stopError = (cause: string): DataError =>
  new DataError(`${explainRedisError(cause)} The finished shards are kept.`);

export class Dispatcher {
  concurrency = SHARDS_PER_WORKER;
  private hasWorkers = true;
  /** This is set once the health check finds that Redis takes no writes. */
  private writeError?: Error;
  private readonly added = new Set<string>();
  private readonly polls = new Set<Promise<unknown>>();
  private readonly healthCheck: NodeJS.Timeout;

  private constructor(
    private readonly queue: Queue<ShardTask>,
    private readonly redis: Connection,
    private readonly job: CorpusJob,
    private readonly signal: AbortSignal,
    warn: (message: string) => void,
  ) {
    let isClusterUp = true;
    const onError = (error: unknown): void => {
      if (!TRANSIENT_ERROR.test((error as Error).message)) this.writeError = error as Error;
      else if (redis.isCluster && isClusterUp) warn("part of the Redis cluster is down. Waiting for it to come back.");
      isClusterUp = false;
    };
    this.healthCheck = setInterval(() => {
      this.countWorkers(warn).catch(() => undefined);
      // A full Redis still answers polls while its workers can take no task, so a write is tried too.
      // With the queue's name, the key goes to the same node of a cluster.
      redis.set(resultKey(`probe-${queue.name}`), "", "PX", 1).then(() => (isClusterUp = true), onError);
    }, HEALTH_CHECK_MS);
  }

  static async connect(
    url: string,
    job: CorpusJob,
    signal: AbortSignal,
    warn: (message: string) => void,
  ): Promise<Dispatcher> {
    const { bullmq, redis } = await connect(url, warn);
    const queue = new bullmq.Queue<ShardTask>(queueFor(job.recipe), { connection: redis, streams: SHORT_EVENT_STREAM });
    queue.on("error", () => undefined); // The connection has warned already.
    return new Dispatcher(queue, redis, job, signal, warn);
  }

  private async countWorkers(warn: (message: string) => void): Promise<void> {
    const count = await this.queue.getWorkersCount();
    if (count === 0 && this.hasWorkers)
      warn(
        "no worker is connected that has this job's model and grammar. Start some with: hondo worker --redis URL --model MODEL",
      );
    this.hasWorkers = count > 0;
    this.concurrency = SHARDS_PER_WORKER * Math.max(1, count);
  }

  async run({ number, entries, digest }: CorpusShard): Promise<ShardText> {
    const { recipe } = this.job;
    const id = `shard-${sha256Of(JSON.stringify(recipe) + digest).slice(0, 24)}-${number}`;
    for (let isFirst = true; ; isFirst = false) {
      this.signal.throwIfAborted();
      const poll = this.poll(id, { recipe, entries }, isFirst).catch((error: unknown) => {
        const { message } = error as Error;
        if (!TRANSIENT_ERROR.test(message))
          throw error instanceof DataError ? error : stopError(`Redis refused: ${message.replace(/\.?$/, ".")}`);
      });
      this.polls.add(poll);
      const result = await unlessAborted(poll, this.signal);
      this.polls.delete(poll);
      if (result) return unpack(result);
      await unlessAborted(sleep(POLL_MS), this.signal);
    }
  }

  /** A failure that the first poll finds belongs to an earlier run, so that task is tried again. */
  private async poll(id: string, task: ShardTask, isFirst: boolean): Promise<Buffer | undefined> {
    if (this.writeError) throw this.writeError;
    this.added.add(id);
    // A worker stores the result before its task goes, so this order cannot miss both.
    const state = await this.queue.getJobState(id);
    const result = await this.redis.getBuffer(resultKey(id));
    if (result) {
      await this.redis.del(resultKey(id));
      this.added.delete(id);
      return result;
    }
    if (state === "unknown") await this.queue.add("shard", task, { jobId: id });
    if (state !== "failed") return undefined;
    const { failedReason } = (await this.queue.getJob(id)) ?? {};
    await this.queue.remove(id);
    if (!isFirst && failedReason) throw stopError(failedReason);
    return undefined;
  }

  /** Takes back the tasks that no worker has begun, and the results that were not collected. */
  async close(): Promise<void> {
    clearInterval(this.healthCheck);
    if (this.redis.status === "ready") {
      await Promise.allSettled(this.polls);
      await Promise.allSettled([...this.added].flatMap((id) => [this.queue.remove(id), this.redis.del(resultKey(id))]));
    }
    await this.queue.close();
    this.redis.disconnect();
  }
}
