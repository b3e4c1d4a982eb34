/** The scores and the edges of names, and a user's own lexicon. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { load } from "@hondo/pipeline";
import { parseCorpus } from "@hondo/server/corpus";
import { readConllu } from "@hondo/treebank";
import { expect, test } from "vitest";
import { all, hondo, linesOf, scratch } from "./support.js";

const path = scratch();

async function entitiesOf(model, text, options, parsing) {
  const parser = await load(model, { layers: ["entities"], ...options });
  const { sentences } = await parser.parse(text, parsing);
  return sentences.flatMap(({ entities }) => entities).map((one) => ({ ...one, text: text.slice(one.start, one.end) }));
}
const named = async (...given) => (await entitiesOf(...given)).map(({ type, text }) => `${type} ${text}`);

test("a name has a score, a value has none, and CoNLL-U keeps both", async () => {
  const text = "Marta Gil pagó 30 euros en Lima.";
  const [person, sum] = await entitiesOf("es", text);
  expect(person.score).toBeGreaterThan(0.5);
  expect(person.score).toBeLessThanOrEqual(1);
  expect(sum).not.toHaveProperty("score");
  const run = (output) => hondo(["parse", "--layers", "entities", "--output", output, "--text", text]).stdout;
  expect((await all(readConllu(run("conllu"))))[0].entities).toEqual(linesOf(run("json"))[0].entities);
});

test.each([
  ["en", "Guests\nOliver Brandt\nMaria Kessler\nPaul Dunn", ["Oliver Brandt", "Maria Kessler", "Paul Dunn"]],
  ["en", "The prize was given to the writer Oliver\nBrandt in the autumn.", ["Oliver\nBrandt"]],
  ["en", "We met Senator Oliver Brandt and admired Maria Kessler’s garden.", ["Oliver Brandt", "Maria Kessler"]],
  ["es", "Saludó a Doña Elena Prado y al Capitán Luis Mora.", ["Elena Prado", "Luis Mora"]],
])("in %s, the people of %j are %j", async (model, text, people) => {
  const entities = await entitiesOf(model, text);
  expect(entities.filter(({ type }) => type === "PER").map((one) => one.text)).toEqual(people);
});

const TERMS = [
  { text: "Wham! Records Inc.", type: "LABEL" },
  { text: "Gone with the Wind", type: "WORK" },
  { text: "ibuprofen", type: "DRUG" },
  { text: "Apple", type: "BRAND" },
  { text: "Paris", type: "CAT" },
  { text: "March 2020", type: "ALBUM" },
  { text: "C++" },
];

test.each([
  [
    "Ibuprofen and IBUPROFEN are ibuprofen, and ibuprofens are not.",
    ["DRUG Ibuprofen", "DRUG IBUPROFEN", "DRUG ibuprofen"],
  ],
  ["An apple is not APPLE, nor Apple's.", ["BRAND APPLE", "BRAND Apple"]],
  ["We fed Paris and played March 2020.", ["CAT Paris", "ALBUM March 2020"]],
  ["She read Gone  with\nthe Wind and learnt C++.", ["WORK Gone  with\nthe Wind", "TERM C++"]],
])("a lexicon finds in %j just %j", async (text, wanted) => {
  expect(await named("en", text, { lexicon: TERMS })).toEqual(wanted);
});

test("a term is found in markup, and in given words", async () => {
  const options = { lexicon: TERMS };
  expect(await named("en", "<p>I took <b>ibu</b>profen.</p>", options, { input: "html" })).toEqual([
    "DRUG ibu</b>profen",
  ]);
  expect(await named("en", "I took ibuprofen .", options, { input: "tokens" })).toEqual(["DRUG ibuprofen"]);
});

test("a term stays in one sentence, and is one phrase of its tree", async () => {
  const parser = await load("en", { lexicon: TERMS });
  const { sentences } = await parser.parse("They left Wham! Records Inc. and saw Gone with the Wind in town.");
  expect(sentences).toHaveLength(1);
  const [{ words, entities }] = sentences;
  const outerHeads = entities.map((one) => one.words.filter((id) => !one.words.includes(words[id - 1].head)).length);
  expect(outerHeads).toEqual([1, 1]);
});

test("a Chinese term is one token, and a contraction within a term is matched as it is written", async () => {
  const [{ tokens }] = (await (await load("zh", { lexicon: [{ text: "吃瓜群众" }] })).parse("我们都是吃瓜群众啊。"))
    .sentences;
  expect(tokens.map(({ text }) => text)).toContain("吃瓜群众");
  const lexicon = [{ text: "Banco del Norte", type: "BANK" }];
  expect(await named("es-fast", "Fui al Banco del Norte.", { lexicon })).toEqual(["BANK Banco del Norte"]);
});

test.each([
  ["plain.csv", "Acme Tools,ORG\nibuprofen,Drug name\n"],
  ["excel.csv", '\uFEFFsep=;\r\nid;Label;Name\r\n1;ORG;"Acme Tools"\r\n\r\n2;Drug name;ibuprofen\r\n'],
  ["spanish.tsv", "Término\tCategoría\nAcme Tools\tORG\n ibuprofen \tDrug name"],
  ["own.jsonl", '{"text":"Acme Tools","type":"ORG"}\n{"text":"ibuprofen","type":"Drug name"}\n'],
  [
    "ruler.jsonl",
    '{"label":"ORG","pattern":[{"LOWER":"acme"},{"ORTH":"Tools"}]}\n{"label":"Drug name","pattern":"ibuprofen"}',
  ],
])("the lexicon %s is read", async (name, text) => {
  writeFileSync(path(name), text);
  const found = await named("en", "Acme Tools sells ibuprofen.", { lexicon: path(name) });
  expect(found).toEqual(["ORG Acme Tools", "Drug_name ibuprofen"]);
});

test.each([
  ["Acme,ORG\nAcme, Inc.,ORG\n", ":2: the row has 3 cells"],
  ["term,type\n,ORG\n", ":2: the row has no term"],
  ['{"text":"a"}\n{"id":3}\n', ':2: expected the term under "text"'],
  ['{"label":"X","pattern":[{"IS_DIGIT":true}]}\n', ":1: a term is a string"],
  ["term,type\n", "the lexicon has no terms"],
])("the lexicon %j is refused with its line", async (text, message) => {
  writeFileSync(path("bad.csv"), text);
  await expect(load("en", { lexicon: path("bad.csv") })).rejects.toThrow(message);
});

test("a wrong list of terms is refused", async () => {
  await expect(load("en", { lexicon: ["Acme"] })).rejects.toThrow("lexicon.0 must be an object");
  await expect(load("en", { lexicon: [{ text: "a", type: "A B" }] })).rejects.toThrow("without spaces");
});

test("workers and corpus jobs use the lexicon, and a job refuses another", async () => {
  writeFileSync(path("terms.csv"), "ibuprofeno,DRUG\n");
  writeFileSync(path("long.txt"), "Tomó ibuprofeno por la mañana.\n\n".repeat(6000));
  const flags = ["--layers", "entities", "--lexicon", path("terms.csv"), "--threads", "2"];
  expect(hondo(["parse", ...flags, path("long.txt")]).stdout.match(/NE=B-DRUG/g)).toHaveLength(6000);

  writeFileSync(path("short.txt"), "Tomó ibuprofeno.\n");
  const job = { out: path("job"), layers: ["entities"], lexicon: path("terms.csv") };
  await parseCorpus([path("short.txt")], job);
  const shard = readdirSync(path("job")).find((name) => name.endsWith(".conllu"));
  expect(readFileSync(path(`job/${shard}`), "utf8")).toContain("NE=B-DRUG");
  writeFileSync(path("terms.csv"), "aspirina,DRUG\n");
  await expect(parseCorpus([path("short.txt")], job)).rejects.toThrow("another job");
});
