/**
 * Usage: tfjs.js GOLD WORK DOCUMENTS CHECKOUT…. Each built checkout's `tfjs` back end on the real binding, side by side on
 * one core. packages/models/setup-tensorflow.sh installs that binding.
 */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { argumentsOf, here } from "./one-core.js";
import { documentsOf, readSentences } from "./sentences.js";
import { race, startPeer, type Peer } from "./turns.js";

const [gold, work, count, ...checkouts] = argumentsOf("tfjs.js GOLD WORK DOCUMENTS CHECKOUT…", 4);
const [sentences, file] = [await readSentences(gold), join(work, "texts.txt")];
const texts = documentsOf(sentences).slice(0, Number(count));
const words = sentences.reduce(
  (sum, { text, words }) => sum + Number(texts.some((one) => one.includes(text))) * words.length,
  0,
);
mkdirSync(work, { recursive: true });
writeFileSync(file, texts.join("\n"));

for (const layers of [["dep"], []]) {
  const peers: Peer[] = [];
  for (const checkout of checkouts)
    peers.push(await startPeer([process.execPath, here("tfjs-peer.js"), checkout, file, ...layers]));
  for (const peer of peers) await peer.obey("write");
  const seconds = await race(peers, 3, 2);
  console.log(
    `${layers.at(0) ?? "every layer"}, in words a second: ${seconds.map((own) => Math.round(words / own)).join(", ")}`,
  );
}
