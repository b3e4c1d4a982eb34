/**
 * Usage: server.js GOLD [speed|overload|hostile]. The server on one core, with its clients on another: against the library on the same core,
 * alone, under five times the clients that its queue holds, or beside a client that sends the most expensive requests.
 */
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { request, type IncomingMessage } from "node:http";
import { join } from "node:path";
import { text as textOf } from "node:stream/consumers";
import { finished } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { EXPENSIVE_REQUESTS, type Request } from "./expensive-requests.js";
import { argumentsOf, here, median, scratchFolder } from "./one-core.js";
import { countWords, documentsOf, readSentences } from "./sentences.js";
import { startPeer } from "./turns.js";
import { inParallel, startServer } from "./workloads.js";

const CLIENTS = 64;
const QUEUE = 64;
const LONE_REQUESTS = 300;
const OVERLOAD_REQUESTS = 100_000;
/** The first rounds warm the compiler, and do not count. */
const WARM_UP = 3;
const ROUNDS = 7;
const HOSTILE_MS = 10_000;

const [file, part = "speed"] = argumentsOf("server.js GOLD [speed|overload|hostile]", 1);
const sentences = await readSentences(file);
const texts = sentences.map(({ text }) => text);
const server = await startServer({ model: "es,en" }, { firstCore: 0, threads: 1 }, ["--max-queue", String(QUEUE)]);

function percentiles(times: number[]): Record<string, number> {
  const at = (share: number): number => +times.sort((a, b) => a - b)[Math.floor(share * times.length)].toFixed(1);
  return { "p50, ms": at(0.5), "p99, ms": at(0.99) };
}

function rateOf(count: number, seconds: number): Record<string, number> {
  return { "words a second": Math.round(countWords(sentences.slice(0, count)) / seconds) };
}

/** The library and the server take turns with the whole text. */
async function speed(layers?: string[]): Promise<void> {
  const documents = join(scratchFolder(), "texts.txt");
  writeFileSync(documents, documentsOf(sentences).join("\n"));
  const library = await startPeer([process.execPath, here("hondo-peer.js"), documents, "", ...(layers ?? [])]);
  const rounds: { batch: number; busy: number; times: number[] }[] = [];
  for (let round = -WARM_UP; round < ROUNDS; round++) {
    const batch = await library.run("0 1");
    const start = performance.now();
    const times = await server.latencies(texts, CLIENTS, layers);
    if (round >= 0) rounds.push({ batch, busy: (performance.now() - start) / 1000, times });
  }
  await library.end();
  const alone = await server.latencies(texts.slice(0, LONE_REQUESTS), 1, layers);
  console.log(layers?.join() ?? "every layer");
  console.table({
    library: rateOf(sentences.length, median(rounds.map(({ batch }) => batch))),
    [`${CLIENTS} clients`]: {
      ...rateOf(sentences.length, median(rounds.map(({ busy }) => busy))),
      ...percentiles(rounds.flatMap(({ times }) => times)),
      "% of library": Math.round(100 * median(rounds.map(({ batch, busy }) => batch / busy))),
    },
    "one client": { ...rateOf(alone.length, alone.reduce((a, b) => a + b) / 1000), ...percentiles(alone) },
  });
}

/** Each text has a word of its own. A client that is refused waits a little, and asks again. */
async function overload(): Promise<void> {
  const rows: Record<string, number>[] = [];
  let refused = 0;
  for (let done = 0; done < OVERLOAD_REQUESTS; done += OVERLOAD_REQUESTS / 10) {
    await inParallel(5 * QUEUE, OVERLOAD_REQUESTS / 10, async (number) => {
      const text = `Vimos un ${(done + number + 1e7).toString(36).replace(/\d/g, (digit) => "aeiouáéíóú"[Number(digit)])}ito.`;
      let response = await server.post({ text });
      while (response.statusCode === 429) {
        response.resume();
        refused++;
        await sleep(200);
        response = await server.post({ text });
      }
      const answer = await textOf(response);
      if (!answer.startsWith(`{"documents":[{"sentences":[{"text":"${text}"`)) throw new Error(answer);
    });
    const metrics = await (await fetch(`${server.url}/metrics`)).text();
    const bytes = /^process_resident_memory_bytes (\d+)/m.exec(metrics)?.[1];
    rows.push({ answered: done + OVERLOAD_REQUESTS / 10, refused, "memory, MB": Math.round(Number(bytes) / 1e6) });
  }
  console.table(rows);
}

/** Sends a request over and over, and throws its answers away. Resolves to their statuses. */
async function flood({ path, type, body }: Request, signal: AbortSignal): Promise<Set<number | undefined>> {
  const statuses = new Set<number | undefined>();
  while (!signal.aborted) {
    const sent = request(server.url + path, { method: "POST", headers: { "content-type": type }, signal }).end(body);
    await once(sent, "response")
      .then(([response]: IncomingMessage[]) => {
        statuses.add(response.statusCode);
        return finished(response.resume());
      })
      .catch(() => undefined);
  }
  return statuses;
}

/** One client sends each kind of expensive request for some seconds, while another sends sentences. */
async function hostile(): Promise<void> {
  await server.latencies(texts.slice(0, LONE_REQUESTS), 1);
  const rows: Record<string, object> = {};
  const all: number[] = [];
  for (const [name, expensive] of Object.entries(EXPENSIVE_REQUESTS)) {
    const signal = AbortSignal.timeout(HOSTILE_MS);
    const flooding = flood(expensive, signal);
    const times: number[] = [];
    while (!signal.aborted) times.push(...(await server.latencies(texts.slice(0, 5), 1)));
    all.push(...times);
    rows[name] = { "its answers": [...(await flooding)].join(), sentences: times.length, ...percentiles(times) };
  }
  console.table({ ...rows, all: { sentences: all.length, ...percentiles(all) } });
}

try {
  if (part === "overload") await overload();
  else if (part === "hostile") await hostile();
  else for (const layers of [["dep"], undefined]) await speed(layers);
} finally {
  await server.stop();
}
