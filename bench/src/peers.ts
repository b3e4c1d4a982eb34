/**
 * Usage: peers.js GOLD PYTHON WORK. Hondo and its peers on one core and one text, with the LAS of each from one
 * scorer. UDPipe runs if WORK has udpipe.model, and MaltParser if it has malt.mco. The plot goes to WORK/peers.svg.
 */
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { load } from "@hondo/pipeline";
import { evaluate } from "@hondo/treebank";
import { argumentsOf, here, JAVA, median, onOneCore } from "./one-core.js";
import { plot } from "./plot.js";
import { documentsOf, readSentences, untreed } from "./sentences.js";

const ROUNDS = 3;
const SPACY_BATCH_SIZES = [4, 16, 64];

const [goldFile, python, work] = argumentsOf("peers.js GOLD PYTHON WORK", 3);
mkdirSync(work, { recursive: true });
const [texts, tagged, output, maltOutput, udpipe, malt] = [
  "texts.txt",
  "tagged.conllx",
  "output.conllu",
  "output.conllx",
  "udpipe.model",
  "malt.mco",
].map((name) => join(work, name));
const gold = await readSentences(goldFile);
const words = gold.reduce((total, sentence) => total + sentence.words.length, 0);
writeFileSync(texts, documentsOf(gold).join("\n"));
writeFileSync(tagged, untreed(gold));

/** A peer prints the time of its first parse, unless it is MaltParser, and then the seconds of one pass. */
function run(command: string[]): { speed: number; startup: number } {
  const start = Date.now();
  const [seconds, first] = onOneCore(command, "pipe").stdout.trim().split("\n").map(Number).reverse();
  return { speed: words / seconds, startup: first - start };
}

const spacy = (size: number, excluded: string): string[] => [
  python,
  here("../spacy_peer.py"),
  texts,
  output,
  String(size),
  excluded,
];
const hondo = (...layers: string[]): string[] => [
  process.execPath,
  here("hondo-peer.js"),
  texts,
  output,
  "2",
  ...layers,
];
const [best] = SPACY_BATCH_SIZES.map((size) => ({ size, ...run(spacy(size, "ner")) })).sort(
  (a, b) => b.speed - a.speed,
);
const systems = Object.entries({
  "spaCy sm": spacy(best.size, "ner"),
  "spaCy sm, parser alone": spacy(best.size, "ner,morphologizer,attribute_ruler,lemmatizer"),
  ...(existsSync(udpipe) && {
    "UDPipe 1, briefly trained": [python, here("../udpipe_peer.py"), texts, output, udpipe],
  }),
  ...(existsSync(malt) && {
    "MaltParser, given gold tags": [...JAVA, here("../MaltPeer.java"), malt, tagged, maltOutput, "6"],
  }),
  "Hondo, dependencies": hondo("dep"),
  ...((await load("es")).backend.includes("avx512") && {
    "Hondo, dependencies, AVX2": ["env", "HONDO_KERNELS=avx2", ...hondo("dep")],
  }),
  "Hondo, every layer as JSON": hondo(),
});

const results = systems.map(([name]) => ({ name, las: 0, runs: [] as ReturnType<typeof run>[] }));
// The systems take turns, so that a slow spell of the machine falls on all of them.
for (let round = 0; round < ROUNDS; round++) {
  for (const [i, [, command]] of systems.entries()) {
    results[i].runs.push(run(command));
    if (round > 0) continue;
    const found = await readSentences(command.includes(malt) ? maltOutput : output);
    results[i].las = evaluate(
      gold,
      command.includes(malt) ? gold.map((sentence, s) => ({ ...sentence, words: found[s].words })) : found,
    ).scores.LAS.f1;
  }
}
const rows = results.map(({ name, las, runs }) => ({
  name,
  las,
  speed: median(runs.map(({ speed }) => speed)),
  startup: median(runs.map(({ startup }) => startup)),
}));
console.log(
  `${words} words on one core of ${cpus()[0].model}; the median of ${ROUNDS} rounds; spaCy in batches of ${best.size}`,
);
console.table(
  Object.fromEntries(
    rows.map(({ name, las, speed, startup }) => [
      name,
      {
        LAS: +las.toFixed(2),
        "words a second": Math.round(speed),
        "times spaCy": +(speed / rows[0].speed).toFixed(2),
        ...(!Number.isNaN(startup) && { "first parse, ms": Math.round(startup) }),
      },
    ]),
  ),
);
writeFileSync(join(work, "peers.svg"), plot(rows));
