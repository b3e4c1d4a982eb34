/** Usage: transition-peer.js MODEL INPUT OUTPUT. The `transition` parser as a peer, on tagged CoNLL-X. */
import { writeFileSync } from "node:fs";
import { load } from "@hondo/pipeline";
import type { Sentence } from "@hondo/sentence";
import { formatConllx } from "@hondo/treebank";
import { readSentences } from "./sentences.js";
import { serveCommands } from "./turns.js";

const [model, input, output] = process.argv.slice(2);
const parser = await load(model, { layers: ["dep"], parsers: { dep: "transition" }, threads: 1 });
const sentences = await readSentences(input);
let parsed: Sentence[] = [];

async function parse(part: Sentence[]): Promise<void> {
  parsed = [];
  for await (const sentence of parser.annotate(part, { keepTags: true })) parsed.push(sentence);
}

await serveCommands(sentences, parse, async () => {
  await parse(sentences);
  writeFileSync(output, parsed.map(formatConllx).join(""));
});
