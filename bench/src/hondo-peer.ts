/** Usage: hondo-peer.js FILE LAYERS. Times Hondo from raw text on one thread, and prints the seconds. */
import { readFileSync } from "node:fs";
import { load, type Layer } from "@hondo/pipeline";

const [file, layers] = process.argv.slice(2);
const parser = await load("es", { layers: layers.split(",") as Layer[], threads: 1 });
const texts = readFileSync(file, "utf8")
  .split("\n")
  .filter((line) => line.trim() !== "");

async function parseAll(some: string[]): Promise<void> {
  for await (const { sentences } of parser.parseMany(some)) {
    if (sentences.some(({ words }) => words[0].head === undefined)) throw new Error("a sentence has no tree");
  }
}

await parseAll(texts.slice(0, 20));
const start = performance.now();
await parseAll(texts);
console.log((performance.now() - start) / 1000);
