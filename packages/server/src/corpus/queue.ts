/** What a job and its workers share: the connection to Redis, and the form of a task and its result. */
import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import { DataError, OptionError } from "@hondo/pipeline";
import type { Redis } from "ioredis";
import type { Recipe } from "./job.js";
import type { ShardText } from "./parse-shard.js";
import type { Entry } from "./shards.js";

export const QUEUE = "hondo";

export interface Task {
  /** Of the job's format. */
  version: number;
  recipe: Recipe;
  entries: Entry[];
}

/** `parsed` is gzipped, in base 64. */
export type Result = ShardText;

export async function pack({ parsed, rejected }: ShardText): Promise<Result> {
  return { parsed: (await promisify(gzip)(parsed, { level: 1 })).toString("base64"), rejected };
}

export async function unpack({ parsed, rejected }: Result): Promise<ShardText> {
  return { parsed: (await promisify(gunzip)(Buffer.from(parsed, "base64"))).toString(), rejected };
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
