/**
 * Usage: cold.js PYTHON WORK TEST [GOLD…]. Hondo and spaCy on one core, each in a new process that sees the text of the
 * files once. Start-up is left out. Hondo's LAS is on TEST. The plot goes to WORK/peers.svg.
 */
import { mkdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { assess, load } from "@hondo/pipeline";
import { argumentsOf, here, median } from "./one-core.js";
import { plot } from "./plot.js";
import { documentsOf, readSentences } from "./sentences.js";
import { race, startPeer, type Peer } from "./turns.js";

const STARTS = 5;
const SPACY_BATCH_SIZES = [4, 16];

/** On UD AnCora from raw text, as each system's authors give it. */
const PUBLISHED_LAS = {
  "Trankit large": 93.3,
  "UDPipe 2": 92.1,
  Stanza: 91.3,
  "spaCy sm, without punctuation": 86.6,
  "UDPipe 1": 85.1,
};

const [python, work, ...files] = argumentsOf("cold.js PYTHON WORK TEST [GOLD…]", 3);
mkdirSync(work, { recursive: true });
const [texts, output] = [join(work, "texts.txt"), join(work, "output.conllu")];
const treebanks = await Promise.all(files.map(readSentences));
const words = treebanks.flat().reduce((total, sentence) => total + sentence.words.length, 0);
writeFileSync(texts, treebanks.flatMap(documentsOf).join("\n"));

const hondo = ["env", "HONDO_KERNELS=avx2", process.execPath, here("hondo-peer.js"), texts, output];
const commands = [
  [...hondo, "dep"],
  hondo,
  ...SPACY_BATCH_SIZES.map((size) => [python, here("../spacy_peer.py"), texts, output, String(size), "ner"]),
];
const runs: { dep: number; all: number; spacy: number }[] = [];
for (let start = 0; start < STARTS; start++) {
  const peers: Peer[] = [];
  for (const command of commands) peers.push(await startPeer(command));
  const [dep, all, ...spacy] = await race(peers, 1);
  runs.push({ dep, all, spacy: Math.min(...spacy) });
}

const systems = { "spaCy sm": "spacy", "Hondo, dependencies": "dep", "Hondo, every layer as JSON": "all" } as const;
const rows = Object.entries(systems).map(([name, key]) => {
  const ratios = runs.map((run) => run.spacy / run[key]);
  return {
    name,
    rate: Math.round(words / median(runs.map((run) => run[key]))),
    ratio: median(ratios),
    least: Math.min(...ratios),
    most: Math.max(...ratios),
  };
});
console.log(`${words} words on one core of ${cpus()[0].model}; the median of ${STARTS} starts`);
console.table(rows);
const lasOf = async (model: string): Promise<number> =>
  (await assess(await load(model, { layers: ["dep"] }), treebanks[0])).scores.LAS.f1;
writeFileSync(
  join(work, "peers.svg"),
  plot([
    {
      title: "Accuracy: LAS on Spanish news. The peers' figures are their authors'. The bars start at 80",
      from: 80,
      bars: { ...PUBLISHED_LAS, Hondo: await lasOf("es"), "Hondo, large": await lasOf("es-large") },
      label: (las) => las.toFixed(1),
    },
    {
      title: "Speed: times spaCy's, on one core with AVX2, from a cold start",
      from: 0,
      bars: Object.fromEntries(rows.map(({ name, ratio }) => [name, ratio])),
      label: (ratio) => ratio.toFixed(1),
    },
  ]),
);
