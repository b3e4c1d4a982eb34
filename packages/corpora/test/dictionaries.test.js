/** The lines here are made up, in the format of each public dictionary. */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { readDictionary, withVerdicts } from "@hondo/corpora";
import { expect, test } from "vitest";
import { isTree, scratch, seeded, sentenceFrom } from "../../../test/support.js";

const path = scratch();

async function lemmasIn(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(path(`${folder}/${name}`)), { recursive: true });
    writeFileSync(path(`${folder}/${name}`), text);
  }
  const entries = await readDictionary(path(folder));
  return (form) => [
    ...new Set(entries.filter((entry) => entry.form === form).map((one) => `${one.upos} ${one.lemma}`)),
  ];
}

test("AGID's doubtful and archaic forms are left out, and an irregular plural goes before a regular one", async () => {
  const lemmas = await lemmasIn("agid", {
    "infl.txt": "sheaf N: sheaves, sheafs 2\nsheave N: sheaves\nsheave V: sheaved, shove? 1 | sheaving | sheaves\n",
  });
  expect(["sheaves", "sheafs", "shove", "sheaving"].map(lemmas)).toEqual([
    ["NOUN sheaf", "VERB sheave"],
    [],
    [],
    ["VERB sheave"],
  ]);
});

test("a doubtful lemma of AGID's stays only for a form that has no sure one", async () => {
  const lemmas = await lemmasIn("doubtful", {
    "infl.txt": "mimic V: mimicked | mimicking | mimics\nmimick V?: mimicked | mimicking | mimicks\n",
  });
  expect(["mimicked", "mimicks"].map(lemmas)).toEqual([["VERB mimic"], ["VERB mimick"]]);
});

test("MorphoBr's feminine nouns have either lemma, and its diminutives none", async () => {
  const lemmas = await lemmasIn("morphobr", {
    "nouns.tsv": "gato\tN+M+SG:0:\tN+F+PL:1:as\tN+DIM+M+SG:1:inho\n",
    "adjectives.tsv": "azul\tA+M+PL:1:is\n",
    "verbs.tsv": "ir\tV+PRS+1+SG:2:vou\n",
  });
  expect(["gatas", "gatinho", "azuis", "vou"].map(lemmas)).toEqual([
    ["NOUN gato", "NOUN gata"],
    [],
    ["ADJ azul"],
    ["VERB ir"],
  ]);
});

test("the Spanish lists get their regular plurals", async () => {
  const lemmas = await lemmasIn("spanish", {
    "noms-fdic.txt":
      "tapiz=categories: M;\nrincón=categories: M;\ntesis=categories: FI;\nvirgen [pl. vírgenes]=categories: F;\n",
    "adjectius-fdic.txt": "burlón burlona=categories: A;\n",
    "verbs-fdic.txt": "remar=categories:V;model:amar;\n",
    "models-verbals/amar.model": "ar o ar VMIP1S0\n",
  });
  expect(["tapices", "rincones", "tesises", "vírgenes", "burlonas", "remo"].flatMap(lemmas)).toEqual([
    "NOUN tapiz",
    "NOUN rincón",
    "NOUN virgen",
    "ADJ burlón",
    "VERB remar",
  ]);
});

test("jieba's words come in both scripts, without the rarest", async () => {
  const lemmas = await lemmasIn("jieba", { "dict.txt": "电话 500 n\n电话线杆 3 n\n" });
  expect(["电话", "電話", "电话线杆"].map(lemmas)).toEqual([["NOUN 电话"], ["NOUN 電話"], []]);
});

test.each([
  ["gatos gato NOUN\n", ":1: expected a form, a lemma and a UPOS tag"],
  ["a\ta\tADP\ngatos\tgato\tNOUN\tplural\n", ':2: the features "plural"'],
  ["gatos\tgato\tNOUN\t_\tmany\n", ':1: the count "many"'],
  ["\n", "has no words"],
])("the table %j is refused", async (text, message) => {
  writeFileSync(path("bad.tsv"), text);
  await expect(readDictionary(path("bad.tsv"))).rejects.toThrow(message);
});

test("verdicts are trees without a verb, whose adjective agrees with its noun", () => {
  const sentences = [
    "La/el/DET/2/det/Definite=Def|Gender=Fem|Number=Sing casa//NOUN/5/nsubj/Gender=Fem|Number=Sing es/ser/AUX/5/cop muy//ADV/5/advmod alta/alto/ADJ/0/root/Gender=Fem|Number=Sing .//PUNCT/5/punct",
    "Son/ser/AUX/3/cop muy//ADV/3/advmod caros/caro/ADJ/0/root/Gender=Masc|Number=Plur",
  ].map(sentenceFrom);
  const [variation, random] = [withVerdicts("es", sentences), seeded(1)];
  const verdicts = Array.from({ length: 400 }, () => variation.vary(sentences[0], random).slice(1)).flat();
  expect(verdicts.map(({ text }) => text.replace(/ \.$/, ""))).toEqual(expect.arrayContaining(["Alta la casa"]));
  expect(verdicts.filter(({ text }) => /caros|\bes\b/i.test(text))).toEqual([]);
  expect(verdicts.every(({ words }) => isTree(words.map(({ head }) => head)))).toBe(true);
  expect(() => withVerdicts("en", sentences)).toThrow("no words for reviews");
});

test("the opener of a verdict is also shown as the subject of a copula", () => {
  const sentence = sentenceFrom(
    "La/el/DET/2/det/Definite=Def|Gender=Fem|Number=Sing verdad//NOUN/5/nsubj/Gender=Fem|Number=Sing es/ser/AUX/5/cop/Mood=Ind|Number=Sing|Person=3 muy//ADV/5/advmod dura/duro/ADJ/0/root/Gender=Fem|Number=Sing",
  );
  const [variation, random] = [withVerdicts("es", [sentence]), seeded(1)];
  const made = Array.from({ length: 1000 }, () => variation.vary(sentence, random).slice(1)).flat();
  const opened = made.filter(({ words }) => words[1]?.form === "verdad");
  const relationsOf = (some) => new Set(some.map(({ words }) => words[1].deprel));
  expect(relationsOf(opened.filter(({ text }) => text.includes(" es ")))).toEqual(new Set(["nsubj"]));
  expect(relationsOf(opened)).toContain("discourse");
});
