/**
 * Usage: large.js GOLD PYTHON WORK [MODEL [SENTENCES]]. A large model's whole parse against its encoder's layers alone in
 * PyTorch, on one core, and its peak memory.
 */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "@hondo/pipeline";
import { argumentsOf, here, peakMegabytesOf } from "./one-core.js";
import { countWords, readSentences } from "./sentences.js";
import { race, startPeer, type Peer } from "./turns.js";

const ROUNDS = 3;
const ENCODER = "FacebookAI/xlm-roberta-base";
const LAYERS = "8";

const [goldFile, python, work, model = "es-large", count = "500"] = argumentsOf(
  "large.js GOLD PYTHON WORK [MODEL [SENTENCES]]",
  3,
);
mkdirSync(work, { recursive: true });
const texts = join(work, "texts.txt");
const gold = (await readSentences(goldFile)).slice(0, Number(count));
const words = countWords(gold);
writeFileSync(texts, gold.map(({ text }) => text).join("\n"));

const hondo = [`MODEL=${model}`, process.execPath, here("hondo-peer.js"), texts, join(work, "output.conllu")];
const torch = [python, here("../torch_peer.py"), texts, process.env.HONDO_ENCODER ?? ENCODER, LAYERS];
const AVX2 = [
  "HONDO_KERNELS=avx2",
  "ATEN_CPU_CAPABILITY=avx2",
  "MKL_ENABLE_INSTRUCTIONS=AVX2",
  "ONEDNN_MAX_CPU_ISA=AVX2",
];
const limits = (await load(model)).backend.includes("avx512") ? [[], AVX2] : [[]];

for (const limit of limits) {
  const peers: Peer[] = [];
  for (const command of [torch, hondo]) peers.push(await startPeer(["env", ...limit, ...command]));
  for (const peer of peers) await peer.run("0 3");
  const [theirs, ours] = (await race(peers, ROUNDS)).map((seconds) => Math.round(words / seconds));
  const title = limit.length > 0 ? "AVX2 alone" : "This processor";
  console.log(`${title}: ${ours} words a second against ${theirs}, ${(ours / theirs).toFixed(2)} times PyTorch`);
  console.log(`First parse after ${peers[1].startup.toFixed(1)} s`);
}
console.log(`Peak memory: ${peakMegabytesOf(["parse", "--model", model, "--threads", "1", texts])} MB`);
