/** What a job and its workers share: the names in Redis, and the form of a task and its result. */
import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import type { Entry } from "./entries.js";
import { JOB_FORMAT, type ParseSettings, type ModelDigests } from "./job.js";
import type { ShardText } from "./parse-shard.js";

/**
 * Each model and grammar has its own queue, so a worker never meets a task that it cannot do. The braces put all the keys of
 * a queue in one slot of a cluster, as BullMQ's scripts need.
 */
export const queueFor = ({ model, grammar }: ModelDigests): string =>
  `{${["hondo", JOB_FORMAT.version, model.slice(0, 12), grammar?.slice(0, 12) ?? []].flat().join("-")}}`;

export interface ShardTask {
  recipe: ParseSettings;
  entries: Entry[];
}

/** A result has a key of its own, which expires. BullMQ would copy a returned value into its stream of events. */
export const resultKey = (task: string): string => `hondo:result:${task}`;
/** Redis keeps a result or a failure that no job collects for this long. */
export const RESULT_TTL_SECONDS = 3600;

export const pack = (text: ShardText): Promise<Buffer> => promisify(gzip)(JSON.stringify(text), { level: 1 });

export const unpack = async (packed: Buffer): Promise<ShardText> =>
  JSON.parse((await promisify(gunzip)(packed)).toString()) as ShardText;

/** Rewords an error from Redis as a cause and a remedy. */
export function explainRedisError(message: string): string {
  return message.includes("OOM command")
    ? "Redis is out of memory. Raise its maxmemory, or start anew with a smaller --shard-size."
    : message;
}
