/**
 * Usage: gpu.js TEXT [MILLIONS]. The speed of `tfjs` on this machine's device and all its cores, from raw text to written
 * output, with start-up. TEXT has a paragraph on each line, and is repeated to about so many million words.
 */
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { load } from "@hondo/pipeline";
import { argumentsOf, median, scratchFolder } from "./one-core.js";
import { CLIENTS, command, startServer, type Workload } from "./workloads.js";

const LONE_REQUESTS = 100;

const [textFile, millions = 6] = argumentsOf("gpu.js TEXT [MILLIONS]", 1);
const place = { firstCore: 0, threads: availableParallelism() };
const paragraphs = readFileSync(textFile, "utf8").trim().split("\n");

/** One thread's share of the text. */
const share: string[] = [];
const sentences: string[] = [];
let words = 0;
const counter = await load("es-fast", { layers: [], threads: 1 });
while (words < Number(millions) * 1e6) {
  const paragraph = paragraphs[share.length % paragraphs.length];
  share.push(paragraph);
  for (const sentence of (await counter.parse(paragraph)).sentences) {
    sentences.push(sentence.text);
    words += sentence.words.length * place.threads;
  }
}

async function timed<T>(name: string, amount: number, work: () => Promise<T>): Promise<T> {
  const start = performance.now();
  const result = await work();
  const seconds = (performance.now() - start) / 1000;
  console.log(`${name}: ${Math.round(amount / seconds)} words a second, for ${seconds.toFixed(1)} s`);
  return result;
}

const LARGE = { model: "es-large", backend: "tfjs" };
/** The small model gets the text several times, so that it too runs for long enough. */
const COMMANDS: [name: string, workload: Workload, times: number][] = [
  ["es-large on tfjs, dep", command({ ...LARGE, layers: "dep" }), 1],
  ["es-large on tfjs, every layer as JSON", command(LARGE, "--output", "json"), 1],
  ["es on tfjs, dep", command({ model: "es", backend: "tfjs", layers: "dep" }), 4],
  ["es on native, dep", command({ model: "es", layers: "dep" }), 4],
];

const folder = scratchFolder();
const file = join(folder, "input.txt");
for (const [name, workload, times] of COMMANDS) {
  writeFileSync(file, `${share.join("\n")}\n`.repeat(times));
  await timed(name, words * times, () => workload(file, place));
}

const server = await startServer(LARGE, place);
try {
  const { models } = (await (await fetch(`${server.url}/v1/models`)).json()) as { models: { device: string }[] };
  console.log(`The device is ${models[0].device}, with ${place.threads} cores.`);
  // This starts the workers, and warms them.
  await server.latencies([...share, ...share], CLIENTS, ["dep"]);
  const texts = Array.from({ length: place.threads }, () => share).flat();
  const title = `The server, es-large on tfjs, dep, ${CLIENTS} clients`;
  const times = await timed(title, words, () => server.latencies(texts, CLIENTS, ["dep"]));
  console.log(`Its p99 is ${times.sort((a, b) => a - b)[Math.floor(0.99 * times.length)].toFixed(0)} ms.`);
  const alone = await server.latencies(sentences.slice(0, LONE_REQUESTS), 1, ["dep"]);
  console.log(`One sentence, idle: ${median(alone).toFixed(1)} ms.`);
} finally {
  await server.stop();
}
