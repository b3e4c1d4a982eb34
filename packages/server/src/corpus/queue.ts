/** What a job and its workers share: the connection to Redis, and the form of a task and its result. */
import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import { DataError, OptionError } from "@hondo/pipeline";
import type { Redis } from "ioredis";
import type { Entry } from "./entries.js";
import { FORMAT, type Recipe, type Tools } from "./job.js";
import type { ShardText } from "./parse-shard.js";

/** Each model and grammar has its own queue, so a worker never meets a task that it cannot do. */
export const queueFor = ({ model, grammar }: Tools): string =>
  ["hondo", FORMAT.version, model.slice(0, 12), grammar?.slice(0, 12) ?? []].flat().join("-");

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

/** Fails if Redis is not there now. If it goes away later, commands wait for it. No message holds the URL's password. */
export async function connect(
  url: string,
  warn: (message: string) => void,
): Promise<{ bullmq: typeof import("bullmq"); redis: Redis }> {
  if (!/^rediss?:\/\/[^/]/.test(url) || !URL.canParse(url))
    throw new OptionError("give Redis as a URL, such as redis://127.0.0.1:6379.");
  const [bullmq, { Redis }] = await Promise.all([import("bullmq"), import("ioredis")]).catch(() =>
    Promise.reject(
      new OptionError("a job on several machines needs BullMQ. Install it with: npm install bullmq ioredis"),
    ),
  );
  const { host } = new URL(url);
  let [wasReady, isReady, cause] = [false, false, "the connection closed"];
  const redis = new Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: (tries) => (wasReady ? Math.min(100 * tries, 2000) : null),
  });
  redis.on("ready", () => (wasReady = isReady = true));
  redis.on("error", ({ message }) => (cause = message));
  redis.on("reconnecting", () => {
    if (isReady) warn(`lost Redis at ${host}. Waiting for it to come back.`);
    isReady = false;
  });
  await redis.connect().catch(() => Promise.reject(new DataError(`cannot reach Redis at ${host}: ${cause}.`)));
  return { bullmq, redis };
}
