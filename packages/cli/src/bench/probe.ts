/** A process that times one back end from raw text, so that its start-up and its memory are its own. */
import { json } from "node:stream/consumers";
import type { LoadOptions } from "@hondo/pipeline";
import { openModels, openPipeline, parserOn, schedulerOf } from "@hondo/pipeline/host";
import { allowRelaxedSimd } from "../v8-flags.js";
import { rateOf } from "./timing.js";

export interface Probe {
  model: string;
  options: LoadOptions;
  seconds: number;
  /** All sentences, and then those of each length. */
  groups: string[][];
}

export interface ProbeResult {
  backend: string;
  device: string;
  /** From the start of the process to its first parse. */
  startupMs: number;
  peakMegabytes: number;
  /** For each group. Null for an empty one. */
  wordsPerSecond: (number | null)[];
}

const { model, options, seconds, groups } = (await json(process.stdin)) as Probe;
allowRelaxedSimd();
const pipeline = await openPipeline(await openModels(model, options), options, schedulerOf(options.threads));
const parser = parserOn(pipeline);
await parser.parse(groups[0][0].slice(0, 40));
const startupMs = performance.now();
// The figures are for a long job, whose workers have started.
await pipeline.expect(Infinity);

async function parseSome(group: readonly string[], count: number): Promise<number> {
  let words = 0;
  for await (const sentence of parser.parseStream(
    Array.from({ length: count }, (_, i) => `${group[i % group.length]}\n\n`),
  ))
    words += sentence.words.length;
  return words;
}

// The first figure must not pay for the compiler's work.
await rateOf(seconds, (count) => parseSome(groups[0], count));
const wordsPerSecond: ProbeResult["wordsPerSecond"] = [];
for (const group of groups)
  wordsPerSecond.push(group.length > 0 ? await rateOf(seconds, (count) => parseSome(group, count)) : null);
const result: ProbeResult = {
  backend: parser.backend,
  device: parser.device,
  startupMs,
  peakMegabytes: (process.resourceUsage().maxRSS * 1024) / 1e6,
  wordsPerSecond,
};
console.log(JSON.stringify(result));
