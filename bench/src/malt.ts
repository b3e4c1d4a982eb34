/**
 * Usage: malt.js TRAIN TEST WORK. Trains `transition` and MaltParser on the same sentences, unless WORK has their
 * models, and has both parse the same gold-tagged words on one core.
 */
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { evaluate } from "@hondo/metrics";
import { train } from "@hondo/pipeline";
import { argumentsOf, here, JAVA, onOneCore } from "./one-core.js";
import { asConllx, countWords, readSentences, withoutTrees } from "./sentences.js";
import { race, startPeer, warmUp, type Peer } from "./turns.js";

const ROUNDS = 7;
const MALT_FLAGS = "-c malt -m learn -a nivreeager -l liblinear -pp head -grl root".split(" ");

const [trainFile, testFile, work] = argumentsOf("malt.js TRAIN TEST WORK", 3).map((path) => resolve(path));
mkdirSync(work, { recursive: true });
const hondoModel = join(work, "hondo.safetensors");
const maltModel = join(work, "malt.mco");
const training = join(work, "train.conllx");
const gold = join(work, "gold.conllx");
const input = join(work, "input.conllx");
const output = join(work, "output.conllx");

const test = await readSentences(testFile);
writeFileSync(training, asConllx(await readSentences(trainFile)));
writeFileSync(gold, asConllx(test));
writeFileSync(input, withoutTrees(test));

async function trainOnce(model: string, run: () => unknown): Promise<void> {
  if (existsSync(model)) return;
  const start = performance.now();
  await run();
  console.log(`${model} took ${Math.round((performance.now() - start) / 1000)} s to train`);
}

await trainOnce(maltModel, () =>
  onOneCore([...JAVA, "org.maltparser.Malt", "-w", work, "-i", training, ...MALT_FLAGS]),
);
await trainOnce(hondoModel, async () =>
  train({ sentences: await readSentences(training), base: "es", parts: ["transition"], out: hondoModel }),
);

const systems = Object.entries({
  "MaltParser, nivreeager, LIBLINEAR": [...JAVA, here("../MaltPeer.java"), maltModel],
  "Hondo, transition": [process.execPath, here("transition-peer.js"), hondoModel],
});
const expected = await readSentences(gold);
const words = countWords(expected);
const peers: Peer[] = [];
const scores: number[] = [];
for (const [i, [, command]] of systems.entries()) {
  peers.push(await startPeer([...command, input, output]));
  await warmUp(peers[i]);
  scores.push(evaluate(expected, await readSentences(output)).conll2009.LAS.f1);
}
const seconds = await race(peers, ROUNDS);
const rows = systems.map(([name], i) => ({
  name,
  LAS: +scores[i].toFixed(2),
  "words a second": Math.round(words / seconds[i]),
  "times MaltParser": +(seconds[0] / seconds[i]).toFixed(2),
}));
console.table(rows);
