/** Usage: hondo-peer.js TEXTS OUTPUT [LAYERS]. Hondo as a peer, from raw text on one thread. MODEL names the model. */
import { readFileSync, writeFileSync } from "node:fs";
import { load, type Layer } from "@hondo/pipeline";
import { formatConllu, formatJsonLine } from "@hondo/treebank";
import { serveCommands } from "./turns.js";

const [file, output, layers] = process.argv.slice(2) as [string, string, string?];
const texts = readFileSync(file, "utf8").trim().split("\n");
const parser = await load(process.env.MODEL, { layers: layers?.split(",") as Layer[] | undefined, threads: 1 });
await parser.parse(texts[0].slice(0, 100));

/** Anything but the dependencies alone is written as JSON too. */
async function parse(part: string[]): Promise<void> {
  for await (const { sentences } of parser.parseMany(part))
    for (const sentence of sentences)
      if (layers !== "dep" && Buffer.from(formatJsonLine(sentence)).length === 0)
        throw new Error("a sentence has no JSON");
}

await serveCommands(texts, parse, async () => {
  let conllu = "";
  for await (const { sentences } of parser.parseMany(texts)) conllu += sentences.map(formatConllu).join("");
  writeFileSync(output, conllu);
});
