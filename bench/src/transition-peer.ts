/** Usage: transition-peer.js MODEL INPUT OUTPUT PASSES. Parses tagged CoNLL-X, and prints the fastest pass's seconds. */
import { writeFileSync } from "node:fs";
import { load, type Sentence } from "@hondo/pipeline";
import { formatConllx } from "@hondo/treebank";
import { readSentences } from "./sentences.js";

const [model, input, output, passes] = process.argv.slice(2);
const parser = await load(model, { layers: ["dep"], parsers: { dep: "transition" }, threads: 1 });
const sentences = await readSentences(input);
const parsed: Sentence[] = [];
let fastest = Infinity;
for (let pass = 0; pass < Number(passes); pass++) {
  const start = performance.now();
  let count = 0;
  for await (const sentence of parser.annotate(sentences, { keepTags: true })) parsed[count++] = sentence;
  fastest = Math.min(fastest, performance.now() - start);
}
writeFileSync(output, parsed.map(formatConllx).join(""));
console.log(fastest / 1000);
