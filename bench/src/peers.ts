/**
 * Usage: peers.js GOLD PYTHON WORK. Hondo and its peers on one core and one text, with the LAS of each from one
 * scorer. UDPipe runs if WORK has udpipe.model, and MaltParser if it has malt.mco.
 */
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { evaluate } from "@hondo/metrics";
import { load } from "@hondo/pipeline";
import { spacy } from "./choices.js";
import { argumentsOf, here, JAVA, median } from "./one-core.js";
import { countWords, documentsOf, readSentences, withoutTrees } from "./sentences.js";
import { race, startPeer, warmUp, type Peer } from "./turns.js";

const ROUNDS = 5;
const STARTS = 9;
const SPACY_BATCH_SIZES = [4, 16];

const [goldFile, python, work] = argumentsOf("peers.js GOLD PYTHON WORK", 3);
mkdirSync(work, { recursive: true });
const texts = join(work, "texts.txt");
const tagged = join(work, "tagged.conllx");
const output = `${texts}.conllu`;
const maltOutput = join(work, "output.conllx");
const udpipe = join(work, "udpipe.model");
const malt = join(work, "malt.mco");
const gold = await readSentences(goldFile);
const words = countWords(gold);
writeFileSync(texts, documentsOf(gold).join("\n"));
writeFileSync(tagged, withoutTrees(gold));

const hondo = (...layers: string[]): string[] => [process.execPath, here("hondo-peer.js"), texts, output, ...layers];
const candidates: Peer[] = [];
for (const size of SPACY_BATCH_SIZES) candidates.push(await startPeer(spacy(python, texts, size)));
const trials = await race(candidates, 1);
const batchSize = SPACY_BATCH_SIZES[trials.indexOf(Math.min(...trials))];

const systems = Object.entries({
  "spaCy sm": spacy(python, texts, batchSize),
  "spaCy sm, parser alone": spacy(python, texts, batchSize, "ner,morphologizer,attribute_ruler,lemmatizer"),
  ...(existsSync(udpipe) && {
    "UDPipe 1, briefly trained": [python, here("../udpipe_peer.py"), texts, output, udpipe],
  }),
  ...(existsSync(malt) && {
    "MaltParser, given gold tags": [...JAVA, here("../MaltPeer.java"), malt, tagged, maltOutput],
  }),
  "Hondo, dependencies": hondo("dep"),
  ...((await load("es")).backend.includes("avx512") && {
    "Hondo, dependencies, AVX2": ["env", "HONDO_KERNELS=avx2", ...hondo("dep")],
  }),
  "Hondo, every layer as JSON": hondo(),
});

const startups = systems.map((): number[] => []);
for (let round = 0; round < STARTS; round++) {
  for (const [i, [, command]] of systems.entries()) {
    // It is given no text, so it has no first parse to compare.
    if (command.includes(malt)) continue;
    const peer = await startPeer(command);
    startups[i].push(1000 * peer.startup);
    await peer.end();
  }
}

const peers: Peer[] = [];
const scores: number[] = [];
for (const [i, [, command]] of systems.entries()) {
  peers.push(await startPeer(command));
  await warmUp(peers[i]);
  const found = await readSentences(command.includes(malt) ? maltOutput : output);
  const parsed = command.includes(malt) ? gold.map((sentence, s) => ({ ...sentence, words: found[s].words })) : found;
  scores.push(evaluate(gold, parsed).scores.LAS.f1);
}
const seconds = await race(peers, ROUNDS);
const rows = systems.map(([name], i) => ({
  name,
  LAS: +scores[i].toFixed(2),
  "words a second": Math.round(words / seconds[i]),
  "times spaCy": +(seconds[0] / seconds[i]).toFixed(2),
  ...(startups[i].length > 0 && { "first parse, ms": Math.round(median(startups[i])) }),
}));
console.log(
  `${words} words on one core of ${cpus()[0].model}; the median of ${ROUNDS} rounds; spaCy in batches of ${batchSize}`,
);
console.table(rows);
