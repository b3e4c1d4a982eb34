/** Usage: odd.js. For every parser, the time of the dearest odd sentence against that of prose of its length. */
import { load, type Parser } from "@hondo/pipeline";
import { oddSentences, PARSERS, prose } from "./odd-sentences.js";
import { median } from "./one-core.js";

const LENGTHS = [12, 40, 120, 500];
const [MIXTURES, SUSPECTS, ROUNDS] = [24, 4, 7];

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
    const odd = oddSentences(language, length, length > 200 ? MIXTURES / 4 : MIXTURES, length);
    const first = await medians(parser, odd, length > 100 ? 1 : 3);
    const suspects = odd.toSorted((a, b) => first[odd.indexOf(b)] - first[odd.indexOf(a)]).slice(0, SUSPECTS);
    const times = await medians(parser, [...suspects, ...prose(language, length, SUSPECTS)], length > 200 ? 3 : ROUNDS);
    const dearest = Math.max(...times.slice(0, SUSPECTS));
    const usual = times.slice(SUSPECTS).reduce((a, b) => a + b) / SUSPECTS;
    rows[name][`${length} words`] = `${(dearest / usual).toFixed(1)} x, ${dearest.toFixed(0)} ms`;
  }
}
console.table(rows);
