/**
 * Usage: cold.js PYTHON WORK DATA TEST [STARTS]. `hondo parse` and spaCy on one core, each in a new process that sees its
 * text once. Start-up is left out. DATA holds the corpora. The LAS is on TEST, and the plot goes to WORK/peers.svg.
 */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { assess, load } from "@hondo/pipeline";
import { CHOICES, KERNELS, spacy } from "./choices.js";
import { argumentsOf, HONDO, median, secondsOf } from "./one-core.js";
import { plot } from "./plot.js";
import { documentsOf, readSentences } from "./sentences.js";
import { startPeer, type Peer } from "./turns.js";

const SHORT_TEXTS = 10_000;
const SPACY_BATCH_SIZES = { news: [4, 16], short: [256] };

/** On UD AnCora from raw text, as each system's authors give it. */
const PUBLISHED_LAS = {
  "Trankit large": 93.3,
  "UDPipe 2": 92.1,
  Stanza: 91.3,
  "spaCy sm, without punctuation": 86.6,
  "UDPipe 1": 85.1,
};

const [python, work, data, test, starts = "3"] = argumentsOf("cold.js PYTHON WORK DATA TEST [STARTS]", 4);
mkdirSync(work, { recursive: true });

/** Writes the first so many words of some treebanks as a text, with a line for each document or paragraph. */
async function textOf(name: string, files: string[], most = Infinity): Promise<{ file: string; words: number }> {
  let words = 0;
  const treebanks = await Promise.all(files.map((file) => readSentences(join(data, file))));
  const kept = treebanks.map((all) => all.filter((sentence) => words < most && (words += sentence.words.length) > 0));
  writeFileSync(join(work, name), kept.flatMap(documentsOf).join("\n"));
  return { file: join(work, name), words };
}

const news = await textOf("es.txt", ["es-ud-ancora/test.conllu", "es-ud-ancora/dev.conllu", "es-ud-gsd/dev.conllu"]);
const others = {
  en: await textOf("en.txt", ["en-ewt/train.conllu"], news.words),
  pt: await textOf("pt.txt", ["pt-bosque/train.conllu"], news.words),
};
const short = join(work, "short.txt");
const everyday = readFileSync(join(data, "es-everyday/text.txt"), "utf8").split("\n");
const step = Math.floor(everyday.length / SHORT_TEXTS);
writeFileSync(short, Array.from({ length: SHORT_TEXTS }, (_, i) => everyday[i * step]).join("\n"));

const secondsToParse = (kernels: string, args: string[]): number =>
  secondsOf(["env", `HONDO_KERNELS=${kernels}`, process.execPath, HONDO, "parse", "--threads", "1", ...args]);

type Runs = Record<string, [kernels: string, file: string, flags: string[]]>;

/** spaCy does a part of its text between any two of Hondo's runs, since a machine's speed changes. */
async function timesSpacy(runs: Runs, file: string, batchSizes: number[]): Promise<Record<string, number[]>> {
  const entries = Object.entries(runs);
  const ratios = Object.fromEntries(entries.map(([name]) => [name, [] as number[]]));
  for (let start = 0; start < Number(starts); start++) {
    const peers: Peer[] = [];
    const totals = batchSizes.map(() => 0);
    const seconds: number[] = [];
    for (const size of batchSizes) peers.push(await startPeer(spacy(python, file, size)));
    for (const [turn, [, [kernels, text, flags]]] of entries.entries()) {
      for (const [i, peer] of peers.entries()) totals[i] += await peer.run(`${turn} ${entries.length}`);
      seconds.push(secondsToParse(kernels, [...flags, text]) - secondsToParse(kernels, [...flags, "--text", "Ya."]));
    }
    for (const peer of peers) await peer.end();
    console.log(`spaCy: ${Math.min(...totals).toFixed(1)} seconds`);
    entries.forEach(([name], i) => ratios[name].push(Math.min(...totals) / seconds[i]));
  }
  const shown = (ratio: number): number => +ratio.toFixed(2);
  const row = (all: number[]): object => ({
    median: shown(median(all)),
    least: shown(Math.min(...all)),
    most: shown(Math.max(...all)),
  });
  console.table(Object.fromEntries(Object.entries(ratios).map(([name, all]) => [name, row(all)])));
  return ratios;
}

const runsOn = (file: string, kernelSets: string[], ...more: string[]): Runs =>
  Object.fromEntries(
    kernelSets.flatMap((kernels) =>
      Object.entries(CHOICES).map(([name, { model, layers, output }]): [string, Runs[string]] => [
        `${name}, ${kernels}`,
        [kernels, file, ["--model", model, "--layers", layers, "--output", output, ...more]],
      ]),
    ),
  );

const runs = runsOn(news.file, KERNELS);
for (const [model, { file }] of Object.entries(others))
  runs[`${model}, dependencies, ${KERNELS[0]}`] = [KERNELS[0], file, ["--model", model, "--layers", "dep"]];
console.log(`${news.words} words on one core of ${cpus()[0].model}, as times spaCy's speed on the Spanish`);
const ratios = await timesSpacy(runs, news.file, SPACY_BATCH_SIZES.news);
console.log(`${SHORT_TEXTS} separate sentences`);
await timesSpacy(runsOn(short, KERNELS, "--input", "lines"), short, SPACY_BATCH_SIZES.short);

const gold = await readSentences(test);
const lasOf = async (model: string): Promise<number> =>
  (await assess(await load(model, { layers: ["dep"] }), gold)).scores.LAS.f1;
const scores = {
  "Hondo, fast": await lasOf("es-fast"),
  Hondo: await lasOf("es"),
  "Hondo, large": await lasOf("es-large"),
};
const speeds = Object.keys(CHOICES).map((name): [string, number] => [`Hondo ${name}`, median(ratios[`${name}, avx2`])]);
writeFileSync(
  join(work, "peers.svg"),
  plot([
    {
      title: "Accuracy: LAS on Spanish news. The peers' figures are their authors'. The bars start at 80",
      from: 80,
      bars: { ...PUBLISHED_LAS, ...scores },
      label: (las) => las.toFixed(1),
    },
    {
      title: "Speed: times spaCy's, on one core with AVX2, from a cold start",
      from: 0,
      bars: { "spaCy sm": 1, ...Object.fromEntries(speeds) },
      label: (ratio) => ratio.toFixed(1),
    },
  ]),
);
