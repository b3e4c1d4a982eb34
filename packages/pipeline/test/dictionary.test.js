/** A model's dictionary, and the defaults of training. */
import { readFileSync, writeFileSync } from "node:fs";
import { dictionaryOf, readModel, readTensors, tensorJson } from "@hondo/models";
import { load, train } from "@hondo/pipeline";
import { expect, test } from "vitest";
import { fixture, hondo, scratch, sentenceFrom } from "../../../test/support.js";

const path = scratch();
const sentences = ["Cats/cat/NOUN/2/nsubj/Number=Plur sleep//VERB/0/root"].map(sentenceFrom);
const lemmasOf = async (model, text, options) =>
  (await (await load(model, options)).parse(text)).sentences[0].words.map(({ lemma }) => lemma);

test("a listed form gets the dictionary's lemma, and an unlisted one keeps the network's", async () => {
  const dictionary = [
    { form: "florbices", lemma: "florbex", upos: "NOUN", feats: { Number: "Plur" } },
    { form: "florbices", lemma: "florbicate", upos: "VERB" },
  ];
  await train({ sentences, base: "en", parts: [], dictionary, out: path("listed") });
  const text = "The two florbices ate the three wugs.";
  expect(await lemmasOf(path("listed"), text)).toEqual(["the", "two", "florbex", "eat", "the", "three", "wug", "."]);
  expect((await lemmasOf(path("listed"), text, { skipPasses: ["listed-lemmas"] }))[2]).not.toBe("florbex");
});

test("a segmenter that has a dictionary with counts cuts out words that it never met", async () => {
  const characters = Array.from({ length: 600 }, (_, i) => String.fromCodePoint(0x4e00 + i));
  const words = Array.from({ length: 200 }, (_, i) => characters.slice(3 * i, 3 * i + 1 + ((i * 7) % 3)).join(""));
  const phrase = (pool, i) => [1, 3, 7, 11, 13].map((step) => pool[(i * step + step) % pool.length]);
  const gold = Array.from({ length: 150 }, (_, i) => {
    const own = phrase(words.slice(0, 150), i);
    const sentence = sentenceFrom(
      own.map((word, at) => `${word}//NOUN/${at === 0 ? 0 : 1}/${at === 0 ? "root" : "dep"}`).join(" "),
    );
    return sentence;
  });
  const dictionary = words.map((form) => ({ form, lemma: form, upos: "NOUN", count: 10 }));
  await train({
    sentences: gold,
    dictionary,
    language: "zh",
    epochs: 1,
    hidden: 4,
    layers: 1,
    parts: [],
    out: path("counted"),
  });
  const unseen = phrase(words.slice(150), 3);
  const parsed = await (await load(path("counted"))).parse(unseen.join(""));
  expect(parsed.sentences.flatMap(({ tokens }) => tokens.map(({ text }) => text))).toEqual(unseen);
}, 120_000);

test("a teacher adds the names of a text to the dictionary", async () => {
  writeFileSync(path("names.txt"), "We flew to London with Susan.\n");
  const teaching = { teacher: "en", texts: [path("names.txt")], nameTexts: [path("names.txt")] };
  const dictionary = [{ form: "cats", lemma: "cat", upos: "NOUN" }];
  await train({ sentences, ...teaching, dictionary, epochs: 1, hidden: 4, layers: 1, parts: [], out: path("named") });
  const learnt = dictionaryOf(await readModel(path("named")));
  expect(["london", "susan"].map((form) => learnt.readingsOf(form)[0].feats.Entity)).toEqual(["LOC", "PER"]);
}, 120_000);

test("a small treebank gets small batches and more epochs, unless the options say otherwise", async () => {
  async function scheduleOf(name, options) {
    const stop = () => {
      throw new Error("stopped");
    };
    await expect(
      train({ sentences, hidden: 2, layers: 1, ...options, out: path(name), onEpoch: stop }),
    ).rejects.toThrow("stopped");
    const tensors = await readTensors(path(`${name}.checkpoint`), { name: "checkpoint", version: 5 });
    const { batchWords, epochs } = tensorJson(tensors.get("progress")).run;
    return [batchWords, epochs];
  }
  expect(await scheduleOf("fitted", {})).toEqual([100, 80]);
  expect(await scheduleOf("given", { batchWords: 700, epochs: 3 })).toEqual([700, 3]);
  expect(await scheduleOf("given", { resume: true })).toEqual([700, 3]);
}, 120_000);

test("the command takes a table for a dictionary", async () => {
  writeFileSync(path("words.tsv"), "\uFEFFmares\tmar\tNOUN\tNumber=Plur\r\n");
  const base = fixture("formats/model-3.safetensors");
  const flags = ["--base", base, "--parts", "none", "--dictionary", path("words.tsv"), "--out", path("table")];
  expect(hondo(["train", fixture("two.conllu"), ...flags]).status).toBe(0);
  expect(dictionaryOf(await readModel(path("table"))).readingsOf("mares")).toEqual([
    { lemma: "mar", upos: "NOUN", feats: { Number: "Plur" } },
  ]);
  expect(readFileSync(path("table"), "latin1")).toContain('"version":"5"');
});
