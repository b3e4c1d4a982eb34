/** Usage: warm.js PYTHON WORK GOLD. The library and spaCy on one core, once each has seen the text several times. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CHOICES, KERNELS, spacy } from "./choices.js";
import { argumentsOf, here } from "./one-core.js";
import { countWords, documentsOf, readSentences } from "./sentences.js";
import { race, startPeer, type Peer } from "./turns.js";

const PASSES = 4;
const ROUNDS = 3;

const [python, work, gold] = argumentsOf("warm.js PYTHON WORK GOLD", 3);
const sentences = await readSentences(gold);
const texts = join(work, "texts.txt");
mkdirSync(work, { recursive: true });
writeFileSync(texts, documentsOf(sentences).join("\n"));

const peers: Record<string, Peer> = {};
for (const size of [4, 16]) peers[`spaCy, in batches of ${size}`] = await startPeer(spacy(python, texts, size));
for (const kernels of KERNELS) {
  for (const [name, { model, layers }] of Object.entries(CHOICES)) {
    const settings = ["env", `HONDO_KERNELS=${kernels}`, `MODEL=${model}`];
    const peer = await startPeer([...settings, process.execPath, here("hondo-peer.js"), texts, "", layers]);
    for (let pass = 0; pass < PASSES; pass++) await peer.run("0 1");
    peers[`${name}, ${kernels}`] = peer;
  }
}
const seconds = await race(Object.values(peers), ROUNDS);
const words = countWords(sentences);
const rows = Object.keys(peers).map((name, i) => ({
  name,
  "words a second": Math.round(words / seconds[i]),
  "times spaCy": +(Math.min(seconds[0], seconds[1]) / seconds[i]).toFixed(2),
}));
console.table(rows);
