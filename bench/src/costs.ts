/** Usage: costs.js GOLD. What each choice costs in time, as ratios on one core, and what a second thread gains. */
import { execFile } from "node:child_process";
import { Readable } from "node:stream";
import { promisify } from "node:util";
import { load, type LoadOptions, type Parser } from "@hondo/pipeline";
import { argumentsOf, median } from "./one-core.js";
import { countWords, documentsOf, readSentences } from "./sentences.js";

const ROUNDS = 5;
/** Choices take turns on parts of the text, since the machine's speed changes within one pass. */
const TURNS = 10;

const [file, part] = argumentsOf("costs.js GOLD", 1) as [string, string?];
const gold = await readSentences(file);
const texts = documentsOf(gold);
const words = countWords(gold);

type Feed = (parser: Parser, inTurn: (item: unknown, index: number) => boolean) => AsyncIterable<unknown>;
const raw: Feed = (parser, inTurn) => parser.parseMany(texts.filter(inTurn));
const tagged: Feed = (parser, inTurn) => parser.annotate(gold.filter(inTurn), { keepTags: true });
const dep = (name: NonNullable<LoadOptions["parsers"]>["dep"], threads = 1): LoadOptions => ({
  layers: ["dep"],
  parsers: { dep: name },
  threads,
});

/** In each part, the first is what the others are compared with. */
const PARTS: Record<string, Record<string, [LoadOptions, Feed]>> = {
  tagged: {
    "graph, given tags": [dep("graph"), tagged],
    "rules, given tags": [dep("rules"), tagged],
    "transition, given tags": [dep("transition"), tagged],
    "beam, given tags": [dep("beam"), tagged],
  },
  layers: {
    "every layer but deep": [{ layers: ["dep", "hpsg", "srl", "tesniere"], threads: 1 }, raw],
    "every layer": [{ threads: 1 }, raw],
    dep: [dep("graph"), raw],
    "dep and deep": [{ layers: ["dep", "deep"], threads: 1 }, raw],
  },
  one: { "one thread": [dep("graph"), raw] },
  two: { "two threads": [dep("graph", 2), raw] },
};

/** The first round warms the compiler, and does not count. */
async function measure(choices: Record<string, [LoadOptions, Feed]>): Promise<[name: string, speed: number][]> {
  const entries = await Promise.all(
    Object.entries(choices).map(async ([name, [options, feed]]) => ({
      name,
      feed,
      parser: await load("es", options),
      times: new Array<number>(ROUNDS + 1).fill(0),
    })),
  );
  const turns = entries.length > 1 ? TURNS : 1;
  for (let round = 0; round <= ROUNDS; round++) {
    for (let turn = 0; turn < turns; turn++) {
      for (const { feed, parser, times } of entries) {
        const start = performance.now();
        await Readable.from(feed(parser, (_, i) => i % turns === turn)).forEach(() => undefined);
        times[round] += performance.now() - start;
      }
    }
  }
  return entries.map(({ name, times }) => [name, (1000 * words) / median(times.slice(1))]);
}

async function onCores(cores: string, name: string): Promise<[string, number][]> {
  const args = ["--cpu-list", cores, process.execPath, process.argv[1], file, name];
  const { stdout } = await promisify(execFile)("taskset", args);
  return JSON.parse(stdout) as [string, number][];
}

function show(rows: readonly [string, number][]): void {
  const times = (speed: number): number => +(speed / rows[0][1]).toFixed(2);
  console.table(
    rows.map(([name, speed]) => ({ name, "words a second": Math.round(speed), "times the first": times(speed) })),
  );
}

if (part === undefined) {
  show(await onCores("0", "tagged"));
  show(await onCores("0", "layers"));
  const alone = [...(await onCores("0", "one")), ...(await onCores("0,1", "two"))];
  const both = (await Promise.all([onCores("0", "one"), onCores("1", "one")])).flat();
  show([...alone, ["two processes", both.reduce((total, [, speed]) => total + speed, 0)]]);
} else {
  console.log(JSON.stringify(await measure(PARTS[part])));
}
