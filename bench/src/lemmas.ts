/**
 * Usage: lemmas.js DATA [MODEL]. Counts the nouns, verbs and adjectives of everyday text whose lemma is no word of the
 * language's lexicon. A known word is one whose form the lexicon has.
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readDictionary } from "@hondo/corpora";
import { load } from "@hondo/pipeline";
import { argumentsOf } from "./one-core.js";

const LEXICONS: Record<string, string> = { es: "es-lexicon", en: "en-agid", pt: "pt-morphobr" };
const TAGS = new Set(["NOUN", "VERB", "ADJ"]);
const LINES = 10_000;

const [data, model = "es"] = argumentsOf("lemmas.js DATA [MODEL]", 1);
const parser = await load(model, { layers: ["dep"] });
const entries = await readDictionary(join(data, LEXICONS[parser.language]));
const listed = new Set(entries.flatMap(({ form, lemma }) => [form.toLowerCase(), lemma.toLowerCase()]));
// AGID gives this verb more forms than any other, so its reader leaves it to the treebank.
if (parser.language === "en") listed.add("be");
const isListed = (word = ""): boolean => listed.has(word.toLowerCase());

const lines = readFileSync(join(data, `${parser.language}-everyday/text.txt`), "utf8").split("\n");
const texts = Array.from({ length: LINES }, (_, i) => lines[Math.floor((i * lines.length) / LINES)]);
const words: { form: string; lemma?: string }[] = [];
for await (const { sentences } of parser.parseMany(texts))
  words.push(...sentences.flatMap((sentence) => sentence.words).filter(({ upos = "" }) => TAGS.has(upos)));

for (const isKnown of [true, false]) {
  const some = words.filter(({ form }) => isListed(form) === isKnown);
  const unlisted = some.filter(({ lemma }) => !isListed(lemma));
  const share = ((100 * unlisted.length) / some.length).toFixed(2);
  if (isKnown) console.log([...new Set(unlisted.map(({ form, lemma = "" }) => `${form}: ${lemma}`))].join(", "));
  console.log(`${unlisted.length} of ${some.length} ${isKnown ? "known" : "unknown"} words: ${share}%`);
}
