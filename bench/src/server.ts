/**
 * Usage: server.js GOLD. The server on one core, with its clients on another: against the library on the same core,
 * alone, and then under five times the clients that its queue holds.
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { Agent, request, type IncomingMessage } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text as textOf } from "node:stream/consumers";
import { argumentsOf, here, HONDO, onOneCore } from "./one-core.js";
import { readSentences } from "./sentences.js";

const [CLIENTS, REQUESTS, QUEUE, OVERLOAD_REQUESTS] = [64, 5000, 64, 100_000];

const [file, part = "speed"] = argumentsOf("server.js GOLD [speed|overload]", 1);
const sentences = await readSentences(file);
const wordsInSentence = sentences.reduce((total, { words }) => total + words.length, 0) / sentences.length;

const server = spawn(
  "taskset",
  [
    "--cpu-list",
    "0",
    process.execPath,
    HONDO,
    "serve",
    "--port",
    "0",
    "--model",
    "es",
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

async function timed(clients: number, count: number, layers?: string[]): Promise<Record<string, number>> {
  const times: number[] = [];
  const start = performance.now();
  await inParallel(clients, count, async (number) => {
    const sent = performance.now();
    const { status, text } = await ask("/v1/parse", { text: sentences[number % sentences.length].text, layers });
    if (status !== 200) throw new Error(text);
    times.push(performance.now() - sent);
  });
  const at = (share: number): number => +times.sort((a, b) => a - b)[Math.floor(share * count)].toFixed(1);
  return {
    "words a second": Math.round((1000 * count * wordsInSentence) / (performance.now() - start)),
    "p50, ms": at(0.5),
    "p99, ms": at(0.99),
  };
}

async function speed(folder: string): Promise<void> {
  const texts = join(folder, "texts.txt");
  writeFileSync(
    texts,
    Array.from({ length: Math.ceil(sentences.length / 20) }, (_, i) =>
      sentences
        .slice(20 * i, 20 * i + 20)
        .map(({ text }) => text)
        .join(" "),
    ).join("\n"),
  );
  for (const layers of [["dep"], undefined]) {
    await timed(CLIENTS, REQUESTS / 2, layers);
    const seconds = Number(
      onOneCore(
        [process.execPath, here("hondo-peer.js"), texts, join(folder, "output"), "2", ...(layers ?? [])],
        "pipe",
      )
        .stdout.trim()
        .split("\n")
        .at(-1),
    );
    const library = Math.round((sentences.length * wordsInSentence) / seconds);
    const busy = await timed(CLIENTS, REQUESTS, layers);
    console.log(layers?.join() ?? "every layer");
    console.table({
      library: { "words a second": library },
      [`${CLIENTS} clients`]: { ...busy, "% of library": Math.round((100 * busy["words a second"]) / library) },
      "one client": await timed(1, 300, layers),
    });
  }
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

const folder = mkdtempSync(join(tmpdir(), "hondo-bench-"));
try {
  await (part === "overload" ? overload() : speed(folder));
} finally {
  agent.destroy();
  server.kill();
  rmSync(folder, { recursive: true });
}
