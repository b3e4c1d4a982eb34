/**
 * Usage: against.js CHECKOUT DOCUMENTS SENTENCES [STARTS]. Times `hondo parse` against that of another built checkout, on
 * one core and from a cold start. The two take turns, and start-up is left out. SENTENCES has one on each line.
 */
import { join } from "node:path";
import { CHOICES } from "./choices.js";
import { argumentsOf, HONDO, median, secondsOf } from "./one-core.js";

const [checkout, documents, sentences, starts = "5"] = argumentsOf(
  "against.js CHECKOUT DOCUMENTS SENTENCES [STARTS]",
  3,
);
const INPUTS = { documents: [documents], sentences: ["--input", "lines", sentences] };
const other = join(checkout, "packages/cli/bin/hondo.js");

const secondsToParse = (hondo: string, args: readonly string[]): number =>
  secondsOf([process.execPath, hondo, "parse", "--threads", "1", ...args]);

const table: Record<string, Record<string, number>> = {};
for (const [name, { model, layers, output }] of Object.entries(CHOICES)) {
  const flags = ["--model", model, "--layers", layers, "--output", output];
  const runs = Object.entries({ startUp: ["--text", "Ya."], ...INPUTS }).map(([input, args]) => ({
    input,
    args: [...flags, ...args],
    ours: [] as number[],
    theirs: [] as number[],
  }));
  for (let start = 0; start < Number(starts); start++) {
    for (const { args, ours, theirs } of runs) {
      ours.push(secondsToParse(HONDO, args));
      theirs.push(secondsToParse(other, args));
    }
  }
  const [startUp, ...timed] = runs;
  table[name] = { "start-up, times as long": +(median(startUp.ours) / median(startUp.theirs)).toFixed(2) };
  for (const { input, ours, theirs } of timed) {
    const ratios = ours.map((own, i) => (theirs[i] - median(startUp.theirs)) / (own - median(startUp.ours)));
    table[name][`${input}, times as fast`] = +median(ratios).toFixed(2);
  }
}
console.table(table);
