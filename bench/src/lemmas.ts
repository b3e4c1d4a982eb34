/**
 * Usage: lemmas.js DATA [MODEL]. The verbs of 5,000 Spanish sentences whose lemma is not in es-lexicon. The sentences begin
 * even lines that the default's recipe leaves out. The odd ones are for development.
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "@hondo/pipeline";
import { argumentsOf } from "./one-core.js";

/** How many sentences to take of each text, and the share of its lines that the recipe takes. */
const TEXTS = {
  "es-everyday": [1500, 0.55],
  "es-wikipedia": [1000, 0.6],
  "es-legal-ar": [500, 0.15],
  "es-clinical": [500, 0.08],
  "es-techdocs": [500, 0.15],
  "es-textbooks": [500, 0.15],
  "es-parlamint": [500, 0.01],
};

const [data, model = "es"] = argumentsOf("lemmas.js DATA [MODEL]", 1);
const linesOf = (file: string): string[] => readFileSync(join(data, file), "utf8").split("\n");
const listed = new Set(linesOf("es-lexicon/verbs-fdic.txt").map((line) => line.replace(/^#|(?:se)?[=\s].*/g, "")));
const parser = await load(model, { layers: ["dep"] });

const verbs: { form: string; lemma?: string }[] = [];
for (const [name, [count, share]] of Object.entries(TEXTS)) {
  const isTaught = (i: number): boolean => Math.floor((i + 1) * share) > Math.floor(i * share);
  const lines = linesOf(`${name}/text.txt`).filter((line, i) => i % 2 === 1 && !isTaught(i) && line.trim() !== "");
  const texts = Array.from({ length: count }, (_, i) =>
    lines[Math.floor(((i + 0.5) * lines.length) / count)].slice(0, 700),
  );
  for await (const { sentences } of parser.parseMany(texts))
    verbs.push(...sentences[0].words.filter(({ upos }) => upos === "VERB" || upos === "AUX"));
}
const unlisted = verbs.filter(({ lemma = "" }) => !listed.has(lemma));
console.log(unlisted.map(({ form, lemma = "" }) => `${form}: ${lemma}`).join(", "));
console.log(`${unlisted.length} of ${verbs.length} verbs: ${((100 * unlisted.length) / verbs.length).toFixed(2)}%`);
