/** Usage: worst-case.js. For every parser, the time of the slowest sentence against that of prose of its length. */
import { load, type Parser } from "@hondo/pipeline";
import { worstCaseSentences, PARSERS, prose } from "./worst-case-sentences.js";
import { median } from "./one-core.js";

const LENGTHS = [12, 40, 120, 500];
const MIXTURES = 24;
const SLOWEST_KEPT = 4;
const ROUNDS = 7;

async function millisecondsOf(parser: Parser, words: readonly string[]): Promise<number> {
  const start = performance.now();
  await parser.parse(words.join(" "), { input: "tokens" });
  return performance.now() - start;
}

/** The sentences take turns. */
async function medians(parser: Parser, sentences: readonly string[][], rounds: number): Promise<number[]> {
  const times = sentences.map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [i, words] of sentences.entries()) times[i].push(await millisecondsOf(parser, words));
  return times.map(median);
}

const rows: Record<string, Record<string, string>> = {};
for (const [name, [language, options]] of Object.entries(PARSERS)) {
  const parser = await load(language, { ...options, threads: 1 });
  await medians(parser, prose(language, 40, 10), 10);
  rows[name] = {};
  for (const length of LENGTHS) {
    const candidates = worstCaseSentences(language, length, length > 200 ? MIXTURES / 4 : MIXTURES, length);
    const first = await medians(parser, candidates, length > 100 ? 1 : 3);
    const slowOnes = candidates
      .toSorted((a, b) => first[candidates.indexOf(b)] - first[candidates.indexOf(a)])
      .slice(0, SLOWEST_KEPT);
    const times = await medians(
      parser,
      [...slowOnes, ...prose(language, length, SLOWEST_KEPT)],
      length > 200 ? 3 : ROUNDS,
    );
    const slowest = Math.max(...times.slice(0, SLOWEST_KEPT));
    const usual = times.slice(SLOWEST_KEPT).reduce((a, b) => a + b) / SLOWEST_KEPT;
    rows[name][`${length} words`] = `${(slowest / usual).toFixed(1)} x, ${slowest.toFixed(0)} ms`;
  }
}
console.table(rows);
