/** What a job and its workers share: the names in Redis, and the form of a task and its result. */
import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import type { Entry } from "./entries.js";
import { FORMAT, type Recipe, type Tools } from "./job.js";
import type { ShardText } from "./parse-shard.js";

/**
 * Each model and grammar has its own queue, so a worker never meets a task that it cannot do. The braces put all the keys of
 * a queue in one slot of a cluster, as BullMQ's scripts need.
 */
export const queueFor = ({ model, grammar }: Tools): string =>
  `{${["hondo", FORMAT.version, model.slice(0, 12), grammar?.slice(0, 12) ?? []].flat().join("-")}}`;

export interface Task {
  recipe: Recipe;
  entries: Entry[];
}

/** A result has a key of its own, which expires. BullMQ would copy a returned value into its stream of events. */
export const resultKey = (task: string): string => `hondo:result:${task}`;
/** Seconds for which Redis keeps a result or a failure that no job collects. */
export const KEPT = 3600;

export const pack = (text: ShardText): Promise<Buffer> => promisify(gzip)(JSON.stringify(text), { level: 1 });

export const unpack = async (packed: Buffer): Promise<ShardText> =>
  JSON.parse((await promisify(gunzip)(packed)).toString()) as ShardText;

/** A message of Redis's, as its cause and its remedy. */
export function explained(message: string): string {
  return message.includes("OOM command")
    ? "Redis is out of memory. Raise its maxmemory, or start anew with a smaller --shard-size."
    : message;
}
