/**
 * Usage: server.js GOLD [speed|overload|hostile]. The server on one core, with its clients on another: against the library on the same core,
 * alone, under five times the clients that its queue holds, or beside a client that sends the dearest requests.
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { Agent, request, type IncomingMessage } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text as textOf } from "node:stream/consumers";
import { finished } from "node:stream/promises";
import { argumentsOf, here, HONDO, median, ONE_CORE } from "./one-core.js";
import { DEAR_REQUESTS, type Request } from "./dear-requests.js";
import { documentsOf, readSentences } from "./sentences.js";
import { startPeer } from "./turns.js";

const [CLIENTS, QUEUE, LONE_REQUESTS, OVERLOAD_REQUESTS] = [64, 64, 300, 100_000];
/** The first rounds warm the compiler, and do not count. */
const [WARM_UP, ROUNDS] = [3, 7];
const HOSTILE_MS = 10_000;

const [file, part = "speed"] = argumentsOf("server.js GOLD [speed|overload|hostile]", 1);
const sentences = await readSentences(file);

const server = spawn(
  "taskset",
  [
    ...ONE_CORE,
    process.execPath,
    HONDO,
    "serve",
    "--port",
    "0",
    "--model",
    "es,en",
    "--threads",
    "1",
    "--max-queue",
    String(QUEUE),
  ],
  { stdio: ["ignore", "ignore", "pipe"] },
);
const url = /http:[^"]+/.exec(String(await once(server.stderr, "data")))?.[0] ?? "";
server.stderr.resume();
const agent = new Agent({ keepAlive: true });

async function ask(path: string, body?: object): Promise<{ status?: number; text: string }> {
  const sent = request(url + path, {
    agent,
    method: body ? "POST" : "GET",
    headers: { "content-type": "application/json" },
  }).end(JSON.stringify(body));
  const [response] = (await once(sent, "response")) as [IncomingMessage];
  return { status: response.statusCode, text: await textOf(response) };
}

/** Each client sends its next request when it has its answer. */
async function inParallel(clients: number, count: number, send: (number: number) => Promise<void>): Promise<void> {
  let next = 0;
  await Promise.all(
    Array.from({ length: clients }, async () => {
      while (next < count) await send(next++);
    }),
  );
}

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Sends the first sentences, and returns how many milliseconds each took. */
async function latencies(clients: number, count: number, layers?: string[]): Promise<number[]> {
  const times: number[] = [];
  await inParallel(clients, count, async (number) => {
    const sent = performance.now();
    const { status, text } = await ask("/v1/parse", { text: sentences[number].text, layers });
    if (status !== 200) throw new Error(text);
    times.push(performance.now() - sent);
  });
  return times;
}

function percentiles(times: number[]): Record<string, number> {
  const at = (share: number): number => +times.sort((a, b) => a - b)[Math.floor(share * times.length)].toFixed(1);
  return { "p50, ms": at(0.5), "p99, ms": at(0.99) };
}

function rateOf(count: number, seconds: number): Record<string, number> {
  const words = sentences.slice(0, count).reduce((total, sentence) => total + sentence.words.length, 0);
  return { "words a second": Math.round(words / seconds) };
}

/** The library and the server take turns with the whole text. */
async function speed(folder: string, layers?: string[]): Promise<void> {
  const [texts, output] = [join(folder, "texts.txt"), join(folder, "output.conllu")];
  writeFileSync(texts, documentsOf(sentences).join("\n"));
  const library = await startPeer([process.execPath, here("hondo-peer.js"), texts, output, ...(layers ?? [])]);
  const rounds: { batch: number; busy: number; times: number[] }[] = [];
  for (let round = -WARM_UP; round < ROUNDS; round++) {
    const times: number[] = [];
    const batch = await library.obey("0 1");
    const busy = await secondsOf(async () => times.push(...(await latencies(CLIENTS, sentences.length, layers))));
    if (round >= 0) rounds.push({ batch, busy, times });
  }
  await library.end();
  const alone = await latencies(1, Math.min(LONE_REQUESTS, sentences.length), layers);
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
      let answer = await ask("/v1/parse", { text });
      for (; answer.status === 429; answer = await ask("/v1/parse", { text }))
        await new Promise((resolve) => setTimeout(resolve, 200, refused++));
      if (!answer.text.startsWith(`{"documents":[{"sentences":[{"text":"${text}"`)) throw new Error(answer.text);
    });
    const bytes = /^process_resident_memory_bytes (\d+)/m.exec((await ask("/metrics")).text)?.[1];
    rows.push({ answered: done + OVERLOAD_REQUESTS / 10, refused, "memory, MB": Math.round(Number(bytes) / 1e6) });
  }
  console.table(rows);
}

/** Sends a request over and over, and throws its answers away. Resolves to their statuses. */
async function pester({ path, type, body }: Request, signal: AbortSignal): Promise<Set<number | undefined>> {
  const statuses = new Set<number | undefined>();
  while (!signal.aborted) {
    const sent = request(url + path, { method: "POST", headers: { "content-type": type }, signal }).end(body);
    await once(sent, "response")
      .then(([response]: IncomingMessage[]) => {
        statuses.add(response.statusCode);
        return finished(response.resume());
      })
      .catch(() => undefined);
  }
  return statuses;
}

/** One client sends each kind of dear request for some seconds, while another sends sentences. */
async function hostile(): Promise<void> {
  await latencies(1, LONE_REQUESTS);
  const rows: Record<string, object> = {};
  const all: number[] = [];
  for (const [name, dear] of Object.entries(DEAR_REQUESTS)) {
    const signal = AbortSignal.timeout(HOSTILE_MS);
    const pestering = pester(dear, signal);
    const times: number[] = [];
    while (!signal.aborted) times.push(...(await latencies(1, 5)));
    all.push(...times);
    rows[name] = { "its answers": [...(await pestering)].join(), sentences: times.length, ...percentiles(times) };
  }
  console.table({ ...rows, all: { sentences: all.length, ...percentiles(all) } });
}

const folder = mkdtempSync(join(tmpdir(), "hondo-bench-"));
try {
  if (part === "overload") await overload();
  else if (part === "hostile") await hostile();
  else for (const layers of [["dep"], undefined]) await speed(folder, layers);
} finally {
  agent.destroy();
  server.kill();
  rmSync(folder, { recursive: true });
}
