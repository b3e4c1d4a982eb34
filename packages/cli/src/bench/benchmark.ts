/** Compares the back ends on a user's own text. */
import { execFile } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { BACKENDS, type BackendName } from "@hondo/inference";
import { DataError, OptionError, requireInteger, type Source } from "@hondo/io";
import { readModel } from "@hondo/models";
import { loadFault } from "@hondo/native-cky";
import { load, type LoadOptions } from "@hondo/pipeline";
import { backendOf, locate, startBackend, usableCores } from "@hondo/pipeline/host";
import type { Sentence } from "@hondo/sentence";
import { allowRelaxedSimd } from "../v8-flags.js";
import { timeLoops, type LoopResult } from "./hot-loops.js";
import type { Probe, ProbeResult } from "./probe.js";
import { timeProduct, type ProductResult } from "./product.js";
import { byLength, LENGTH_NAMES } from "./timing.js";

export interface BenchOptions extends Pick<LoadOptions, "layers"> {
  model: string;
  /** The default is each back end that is installed. */
  backends?: readonly BackendName[];
  /** These numbers of threads are tried with `native` and `tfjs`. */
  threads?: readonly number[];
  /** Each figure from raw text is timed for this long, and each hot loop for a tenth of it. */
  seconds?: number;
}

export interface BenchReport {
  processor: string;
  /** These name the groups of sentences, by their numbers of words. */
  lengths: string[];
  endToEnd: (ProbeResult & { threads: number })[];
  products: (ProductResult & { backend: BackendName })[];
  loops: (LoopResult & { length: string })[];
}

const MAX_SENTENCES = 2000;
/** The hot loops' input comes from the network in JavaScript, which is slow. */
const LOOP_SENTENCES = 2;

/** 1, 2, 4 and so on, and then `most` itself. */
const doublingUpTo = (most: number): number[] =>
  Array.from({ length: 1 + Math.ceil(Math.log2(most)) }, (_, i) => Math.min(most, 2 ** i));

async function runProbe(given: Probe): Promise<ProbeResult> {
  const run = promisify(execFile)(process.execPath, [fileURLToPath(new URL("probe.js", import.meta.url))]);
  run.child.stdin?.end(JSON.stringify(given));
  return JSON.parse((await run).stdout) as ProbeResult;
}

async function sampleOf(sources: readonly Source[], model: string): Promise<Sentence[]> {
  const parser = await load(model);
  const sentences: Sentence[] = [];
  for (const source of sources)
    for await (const sentence of parser.parseStream(source))
      if (sentences.push(sentence) >= MAX_SENTENCES) return sentences;
  if (sentences.length === 0) throw new DataError("there is no text to time.");
  return sentences;
}

/** A back end whose binary does not load is left out, since it would fall back to another. */
async function chooseBackends(wanted: readonly BackendName[] | undefined): Promise<BackendName[]> {
  for (const name of wanted ?? []) await backendOf(name);
  const names: BackendName[] = [];
  for (const name of wanted ?? BACKENDS)
    if (name === "native" || name === "wasm" ? loadFault(name) === undefined : await startBackend(name))
      names.push(name);
  return names;
}

export async function benchmark(sources: readonly Source[], options: BenchOptions): Promise<BenchReport> {
  const { model, layers, seconds = 2, threads: counts = doublingUpTo(usableCores()) } = options;
  allowRelaxedSimd();
  if (!(seconds > 0 && seconds <= 600))
    throw new OptionError(`seconds must be above 0 and at most 600, not ${seconds}.`);
  for (const count of counts) requireInteger("threads", count, 1, 256);
  await load(model, { layers });
  const data = await readModel(locate(model));
  // A pretrained encoder does not run in JavaScript, which is also where the hot loops get their input.
  const isLarge = data.description.pretrained !== undefined;
  const backends = (await chooseBackends(options.backends)).filter((name) => !isLarge || name !== "js");
  const sentences = await sampleOf(sources, model);
  const groups = byLength(sentences, ({ words }) => words.length);
  const processor = cpus().at(0)?.model ?? "";
  const report: BenchReport = { processor, lengths: LENGTH_NAMES, endToEnd: [], products: [], loops: [] };

  for (const backend of backends) {
    const texts = [sentences, ...groups].map((group) => group.map(({ text }) => text));
    for (const threads of backend === "native" || backend === "tfjs" ? counts : [1])
      report.endToEnd.push({
        threads,
        ...(await runProbe({ model, options: { backend, threads, layers }, seconds, groups: texts })),
      });
    report.products.push({ backend, ...(await timeProduct(backend, seconds / 10)) });
  }
  const decoding = isLarge ? [] : backends.filter((name) => name !== "tfjs");
  for (const [i, group] of groups.entries()) {
    if (group.length === 0 || decoding.length === 0) continue;
    const loops = await timeLoops(data, group.slice(0, LOOP_SENTENCES), decoding, seconds / 10);
    report.loops.push(...loops.map((loop) => ({ ...loop, length: LENGTH_NAMES[i] })));
  }
  report.loops.sort((a, b) => a.loop.localeCompare(b.loop));
  return report;
}
