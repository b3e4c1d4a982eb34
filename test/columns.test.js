/** Words stay in columns until they are written. What comes of the columns must be what comes of the objects. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ByteWriter } from "@hondo/collections";
import { formatFacts, formatTriples } from "@hondo/facts/formats";
import { facts, load, triples } from "@hondo/pipeline";
import { StringCache, Vocabulary } from "@hondo/sentence";
import { formatConllu, formatJsonLine } from "@hondo/treebank";
import { expect, test } from "vitest";
import { casesOf } from "./cases.js";
import { hondo, ROOT, seeded } from "./support.js";

const AWKWARD =
  'Dijo:\t"a\\b"  y\u00a0se fue\n del país 😀 el 3 de mayo de 2020, con 5 € y un 10 %. Re\u00adzo\u0301 \x1b[1mhoy\x1b[0m.';
const CASES = ["tokens", "breaks", "meaning", "everyday", "facts"].flatMap(casesOf);
const textIn = (language) =>
  [AWKWARD, ...CASES.filter(({ model }) => model === language).map(({ text }) => text)].join("\n\n");

test.each([
  ["es", undefined, "text", textIn("es")],
  ["es", ["hpsg", "entities"], "text", textIn("es")],
  ["en", undefined, "text", textIn("en")],
  ["pt", undefined, "text", textIn("pt")],
  ["zh", undefined, "text", textIn("zh")],
  ["en", ["dep", "entities"], "markdown", readFileSync(join(ROOT, "docs/installing.md"), "utf8")],
])("the command writes what the library's objects give: %s, %j, %s", async (model, layers, input, text) => {
  const { sentences } = await (await load(model, { layers })).parse(text, { input });
  const flags = ["parse", "--model", model, "--input", input, ...(layers ? ["--layers", layers.join()] : [])];
  expect(sentences.length).toBeGreaterThan(5);
  expect(hondo([...flags, "--output", "json"], text).stdout).toBe(sentences.map(formatJsonLine).join(""));
  // CoNLL-U has no coreference unless it is asked for.
  const conllu = sentences.map((sentence, i) => formatConllu({ ...sentence, mentions: undefined }, i + 1));
  expect(hondo(flags, text).stdout).toBe(conllu.join(""));
});

test.each(["es", "en", "pt", "zh"])("the command writes the facts and triples of the library: %s", async (model) => {
  const text = textIn(model);
  const { sentences } = await (await load(model)).parse(text);
  const written = (output) => hondo(["parse", "--model", model, "--output", output], text).stdout;
  const factLines = sentences.flatMap((one) => formatFacts(facts(one), one, "facts"));
  expect(factLines.length).toBeGreaterThan(10);
  expect(written("facts")).toBe(factLines.join(""));
  expect(written("triples")).toBe(sentences.flatMap((one) => formatTriples(triples(one), one, "triples")).join(""));
});

test("a thread starts a new vocabulary when the old one is full, and the results stay the same", async () => {
  const parser = await load("es", { threads: 1 });
  const before = await parser.parse(textIn("es"));
  const full = Vocabulary.current();
  for (let i = 0; i < 50_000; i++) full.idOf(`word${i}`);
  expect(Vocabulary.current()).not.toBe(full);
  expect(await parser.parse(textIn("es"))).toEqual(before);
});

test("a caller may change one word's features without changing another's", async () => {
  const [{ words }] = (await (await load("es-fast")).parse("La casa y la mesa.")).sentences;
  words[1].feats.Number = "Plur";
  expect(words[4].feats.Number).toBe("Sing");
});

test("a string keeps its id, wherever it stands, and each vocabulary has its own cached values", () => {
  const vocabularies = [new Vocabulary(), new Vocabulary()];
  const lengths = new StringCache((text) => text.length);
  const texts = Array.from({ length: 5000 }, (_, i) => "ñ".repeat(i % 20) + i);
  const ids = texts.map((text) => vocabularies[0].idOf(text));
  expect(new Set(ids).size).toBe(texts.length);
  expect(texts.map((text) => vocabularies[0].idOf(`(${text})`, 1, text.length + 1))).toEqual(ids);
  expect(vocabularies[1].idOf("other")).toBe(ids[0]);
  expect(vocabularies.map((vocabulary) => lengths.get(vocabulary, ids[0]))).toEqual([1, 5]);
});

test("the byte writer agrees with the built-in encoder and with JSON", () => {
  const random = seeded(1);
  const characters = [...'a \n"\\ñ€中😀\x00\x7f\u0080\u07ff\u0800', "\ud800"];
  const out = new ByteWriter();
  let expected = "";
  for (let i = 0; i < 3000; i++) {
    const some = characters.filter(() => random() < 0.3);
    const text = Array.from({ length: 70 * random() ** 2 }, () => some[Math.floor(random() * some.length)]).join("");
    const number = Math.floor(10 ** (15 * random())) - 1;
    out.text(text).quoted(text).integer(number);
    expected += text + JSON.stringify(text) + number;
  }
  expect(Buffer.from(out.bytes).equals(Buffer.from(expected))).toBe(true);
});
