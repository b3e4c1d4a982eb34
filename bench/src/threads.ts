/**
 * Usage: threads.js TEXT CONLLU [THREADS [ROUNDS [CASES]]]. One process with so many threads, against as many processes
 * with one. TEXT has a paragraph on each line. By default it takes all cores, and each case whose name matches CASES.
 */
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { argumentsOf, median, scratchFolder } from "./one-core.js";
import { command, library, served, type Workload } from "./workloads.js";

const [textFile, conlluFile, count = availableParallelism(), rounds = 3, wanted = ""] = argumentsOf(
  "threads.js TEXT CONLLU [THREADS [ROUNDS [CASES]]]",
  2,
);
const threads = Number(count);
const paragraphs = readFileSync(textFile, "utf8").trim().split("\n");

/** Each kind of input is these pieces, one after another. */
const PIECES = {
  txt: paragraphs.map((paragraph) => `${paragraph}\n`),
  md: paragraphs.map(
    (paragraph, i) =>
      `${i % 5 === 0 ? `## Parte ${i}\n\n` : ""}${paragraph.replace(/(\p{L}+) (\p{L}+),/u, "*$1* [$2](notas.md),")}\n\n`,
  ),
  conllu: readFileSync(conlluFile, "utf8").split(/(?<=\n\n)/),
};

const DEP = { model: "es", layers: "dep" };
const FAST = { model: "es-fast", layers: "dep" };
const LARGE = { model: "es-large", layers: "dep" };

/** The megabytes are for each thread, and take a recent core more than ten seconds. */
const CASES: [name: string, workload: Workload, kind: keyof typeof PIECES, megabytes: number][] = [
  ["parse, es, dep", command(DEP), "txt", 6],
  ["parse, es, every layer as JSON", command({ model: "es" }, "--output", "json"), "txt", 1.6],
  ["parse, es-fast", command(FAST), "txt", 10],
  ["parse, es-large, dep", command(LARGE), "txt", 0.3],
  ["parse, Markdown, dep", command(DEP), "md", 4],
  ["parse, CoNLL-U, dep", command(DEP), "conllu", 50],
  ["parse, auto, dep", command({ model: "auto", layers: "dep" }), "txt", 6],
  ["library, es, dep", library(DEP), "txt", 6],
  ["library, es, every layer", library({ model: "es" }), "txt", 1.6],
  ["library, es-fast", library(FAST), "txt", 10],
  ["library, es-large, dep", library(LARGE), "txt", 0.3],
  ["serve, es, dep", served(DEP), "txt", 4],
  ["serve, es-fast", served(FAST), "txt", 6],
  ["serve, es-large, dep", served(LARGE), "txt", 0.3],
];

function inputOf(pieces: readonly string[], megabytes: number): string {
  let text = "";
  for (let i = 0; text.length < megabytes * 1e6; i++) text += pieces[i % pieces.length];
  return text;
}

async function compare(workload: Workload, file: string): Promise<{ seconds: number; speed: number; share: number }> {
  const start = performance.now();
  await Promise.all(Array.from({ length: threads }, (_, firstCore) => workload(file, { firstCore, threads: 1 })));
  const middle = performance.now();
  const { mainShare } = await workload(file, { firstCore: 0, threads });
  const taken = performance.now() - middle;
  return { seconds: taken / 1000, speed: (100 * (middle - start)) / taken, share: 100 * mainShare };
}

const folder = scratchFolder();
for (const [name, workload, kind, megabytes] of CASES.filter(([one]) => new RegExp(wanted).test(one))) {
  const file = join(folder, `input.${kind}`);
  writeFileSync(file, inputOf(PIECES[kind], megabytes));
  const results: Awaited<ReturnType<typeof compare>>[] = [];
  for (let round = 0; round < Number(rounds); round++) results.push(await compare(workload, file));
  const typical = (key: "seconds" | "speed" | "share"): string => median(results.map((one) => one[key])).toFixed(1);
  console.log(
    `${name}: ${threads} threads reach ${typical("speed")}% of ${threads} processes, in ${typical("seconds")} s. The main thread does ${typical("share")}% of the work.`,
  );
}
