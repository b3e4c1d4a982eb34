/** A process that times one back end from raw text, so that its start-up and its memory are its own. */
import { json } from "node:stream/consumers";
import type { LoadOptions } from "@hondo/pipeline";
import { loadPipeline, parserOn } from "@hondo/pipeline/host";
import { allowRelaxedSimd } from "../v8-flags.js";
import { rateOf } from "./timing.js";

export interface Probe {
  model: string;
  options: LoadOptions;
  seconds: number;
  /** The first group has all the sentences, and each other has those of one length. */
  groups: string[][];
}

export interface ProbeResult {
  backend: string;
  device: string;
  /** This is the time from the start of the process to its first parse. */
  startupMs: number;
  peakMegabytes: number;
  /** Each group has a rate, or null if it is empty. */
  wordsPerSecond: (number | null)[];
}

const { model, options, seconds, groups } = (await json(process.stdin)) as Probe;
allowRelaxedSimd();
const pipeline = await loadPipeline(model, options);
const parser = parserOn(pipeline);
await parser.parse(groups[0][0].slice(0, 40));
const startupMs = performance.now();
// The figures are for a long job, whose workers have started.
await pipeline.prepareFor(Infinity);

async function parseSome(group: readonly string[], count: number): Promise<number> {
  let words = 0;
  const texts = Array.from({ length: count }, (_, i) => `${group[i % group.length]}\n\n`);
  for await (const sentence of parser.parseStream(texts)) words += sentence.words.length;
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
