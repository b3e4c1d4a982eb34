/**
 * Usage: coref-cost.js MODEL FILE [WORDS]. The processor time that `coref` adds to `dep` and `srl`, on the first so many
 * words of a text, in documents of 20 lines. The two parsers take turns on the documents.
 */
import { readFileSync } from "node:fs";
import { load } from "@hondo/pipeline";
import { argumentsOf, processorSeconds } from "./one-core.js";

const DOCUMENT_LINES = 20;
const TURNS = 12;

const [model, file, words = "200000"] = argumentsOf("coref-cost.js MODEL FILE [WORDS]", 2);
const lines = readFileSync(file, "utf8").split(" ", Number(words)).join(" ").split("\n");
const documents = Array.from({ length: Math.ceil(lines.length / DOCUMENT_LINES) }, (_, i) =>
  lines.slice(i * DOCUMENT_LINES, (i + 1) * DOCUMENT_LINES).join("\n\n"),
);
const parsers = [
  await load(model, { layers: ["dep", "srl"], threads: 1 }),
  await load(model, { layers: ["dep", "srl", "coref"], threads: 1 }),
];

const totals = [0, 0];
for (let turn = 0; turn < TURNS; turn++) {
  const texts = documents.filter((_, i) => i % TURNS === turn);
  for (const i of turn % 2 === 0 ? [0, 1] : [1, 0]) {
    const seconds = await processorSeconds(async () => {
      for await (const _ of parsers[i].parseMany(texts));
    });
    // The first two turns warm the code up.
    if (turn >= 2) totals[i] += seconds;
  }
}
console.log(`coref adds ${(100 * (totals[1] / totals[0] - 1)).toFixed(1)}% to ${totals[0].toFixed(2)} s`);
