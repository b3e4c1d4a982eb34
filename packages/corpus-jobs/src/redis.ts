/** Connects to Redis, which is one server or a cluster. No message holds the URL's password. */
import { DataError, OptionError } from "@hondo/io";
import type { Cluster, Redis } from "ioredis";

export type Connection = Redis | Cluster;

const fieldOf = (info: string, name: string): string | undefined => new RegExp(`^${name}:(\\S+)`, "m").exec(info)?.[1];

/** `create` gets a function for the pause before each retry. A connection that was never ready is not retried. */
async function openConnection<C extends Connection>(
  host: string,
  warn: (message: string) => void,
  create: (pause: (tries: number) => number | null) => C,
): Promise<C> {
  let wasReady = false;
  let isReady = false;
  let cause = "the connection closed";
  const redis = create((tries) => (wasReady ? Math.min(100 * tries, 2000) : null));
  const events: NodeJS.EventEmitter = redis;
  events.on("ready", () => (wasReady = isReady = true));
  events.on("error", ({ message }: Error) => (cause = message.replace(/\.$/, "")));
  events.on("reconnecting", () => {
    if (isReady) warn(`lost Redis at ${host}. Waiting for it to come back.`);
    isReady = false;
  });
  // If a cluster's nodes cannot be reached where they say they are, its connection ends, and `connect` never settles.
  const ended = new Promise((_resolve, reject) => events.once("end", reject));
  await Promise.race([redis.connect(), ended]).catch(() => {
    redis.disconnect();
    throw new DataError(`cannot reach Redis at ${host}: ${cause}.`);
  });
  return redis;
}

async function infoOf(server: Redis, host: string): Promise<string> {
  return server.info().catch((error: unknown) => {
    throw new DataError(`Redis at ${host} does not tell its settings: ${(error as Error).message}`);
  });
}

/** A queue that has lost some of its keys holds tasks that no worker is ever given. */
function refuseEviction(info: string, host: string): void {
  const policy = fieldOf(info, "maxmemory_policy") ?? "noeviction";
  if (policy !== "noeviction")
    throw new DataError(
      `Redis at ${host} may evict a job's keys, since its maxmemory-policy is ${policy}. Set that to noeviction.`,
    );
}

/** Fails if Redis is not there now. If it goes away later, commands wait for it. The URL may name any node of a cluster. */
export async function connect(
  url: string,
  warn: (message: string) => void,
): Promise<{ bullmq: typeof import("bullmq"); redis: Connection }> {
  if (!/^rediss?:\/\/[^/]/.test(url) || !URL.canParse(url))
    throw new OptionError("give Redis as a URL, such as redis://127.0.0.1:6379.");
  const [bullmq, ioredis] = await Promise.all([import("bullmq"), import("ioredis")]).catch(() =>
    Promise.reject(
      new OptionError("a job on several machines needs BullMQ. Install it with: npm install bullmq ioredis"),
    ),
  );
  const { host } = new URL(url);
  const server = await openConnection(
    host,
    warn,
    (retryStrategy) => new ioredis.Redis(url, { lazyConnect: true, maxRetriesPerRequest: null, retryStrategy }),
  );
  let redis: Connection = server;
  try {
    const info = await infoOf(server, host);
    refuseEviction(info, host);
    if (fieldOf(info, "cluster_enabled") !== "1") return { bullmq, redis };
    const clusterInfo = await server.cluster("INFO");
    if (fieldOf(clusterInfo, "cluster_state") !== "ok")
      throw new DataError(`the Redis cluster at ${host} is down. See its CLUSTER INFO.`);
    // A lone node has every key, and does not know its own address, which a cluster's client would ask it for.
    if (fieldOf(clusterInfo, "cluster_known_nodes") === "1") return { bullmq, redis };
    server.disconnect();
    const { username, password, tls, family, port } = server.options;
    redis = await openConnection(
      host,
      warn,
      (clusterRetryStrategy) =>
        new ioredis.Cluster([{ host: server.options.host, port }], {
          lazyConnect: true,
          clusterRetryStrategy,
          redisOptions: { username, password, tls, family, maxRetriesPerRequest: null },
          // A certificate is for a node's name, so the name must not be replaced by its address.
          dnsLookup: (name, done) => {
            done(null, name);
          },
        }),
    );
    for (const node of redis.nodes("master")) {
      const address = `${node.options.host ?? ""}:${node.options.port ?? ""}`;
      refuseEviction(await infoOf(node, address), address);
    }
    return { bullmq, redis };
  } catch (error) {
    redis.disconnect();
    throw error;
  }
}
