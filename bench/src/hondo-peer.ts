/** Usage: hondo-peer.js TEXTS OUTPUT PASSES [LAYERS]. Times Hondo from raw text on one thread, as every peer times itself. */
import { readFileSync, writeFileSync } from "node:fs";
import { load, type Layer, type Sentence } from "@hondo/pipeline";
import { formatConllu, formatJsonLine } from "@hondo/treebank";

const [file, output, passes, layers] = process.argv.slice(2) as [string, string, string, string?];
const texts = readFileSync(file, "utf8").trim().split("\n");
const parser = await load("es", { layers: layers?.split(",") as Layer[] | undefined, threads: 1 });
await parser.parse(texts[0].slice(0, 100));
console.log(Date.now());

/** Every layer is written as JSON too. */
async function parseAll(keep?: (sentence: Sentence) => void): Promise<void> {
  for await (const { sentences } of parser.parseMany(texts)) {
    for (const sentence of sentences) {
      if (layers === undefined && Buffer.from(formatJsonLine(sentence)).length === 0)
        throw new Error("a sentence has no JSON");
      keep?.(sentence);
    }
  }
}

let conllu = "";
await parseAll((sentence) => (conllu += formatConllu(sentence)));
writeFileSync(output, conllu);
const start = performance.now();
for (let pass = 0; pass < Number(passes); pass++) await parseAll();
console.log((performance.now() - start) / 1000 / Number(passes));
