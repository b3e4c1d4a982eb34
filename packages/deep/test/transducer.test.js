import { readFileSync, writeFileSync } from "node:fs";
import { loadTransducer, trainTransducer } from "@hondo/deep";
import { functionHeaded } from "@hondo/dependency";
import { readDeepTreebank } from "@hondo/treebank";
import { describe, expect, test } from "vitest";
import { fixture, isTree, randomHeads, scratch, seeded, wordsOf } from "../../../test/support.js";

const path = scratch();
const [surface, deep] = ["surface.conll", "deep.conll"].map((name) => ({
  source: readFileSync(fixture(name), "utf8"),
}));
const gold = await readDeepTreebank(surface, deep);
const transducer = await trainTransducer(gold);
const arcs = (words) =>
  words.map(({ form, head, deprel }) => `${words[head - 1]?.form ?? ""} ${deprel} ${form}`.trim());

describe("the function-headed view", () => {
  test("chains function words above their head, and gives the subject to the highest verb", () => {
    const words = wordsOf(
      "Eva//PROPN/5/nsubj ha//AUX/5/aux sido//AUX/5/cop de//ADP/5/case aquí//ADV/0/root siempre//ADV/5/advmod",
    );
    expect(arcs(functionHeaded(words))).toEqual([
      "ha nsubj Eva",
      "root ha",
      "ha aux:comp sido",
      "sido cop:comp de",
      "de case:comp aquí",
      "sido advmod siempre",
    ]);
    expect(words[0].head).toBe(5);
  });

  test("chains conjuncts", () => {
    const words = wordsOf("pan//NOUN/0/root sal//NOUN/1/conj y//CCONJ/4/cc vino//NOUN/1/conj");
    expect(arcs(functionHeaded(words))).toEqual(["root pan", "pan conj sal", "sal conj y", "y cc:comp vino"]);
  });
});

test("it learns AnCora-UPF's labels, and post-processing gives voice, tense, reflexives and subjects", () => {
  for (const sentence of gold) expect(transducer.transduce(sentence.words)).toEqual(sentence.deep);
});

test("the baseline removes the same words here, and takes every subject for the first actant", () => {
  expect(transducer.baseline(gold[0].words).map(({ lemma, rel }) => `${rel} ${lemma}`)).toEqual([
    "I carta",
    "ROOT escribir",
    "I eva",
  ]);
  expect(transducer.baseline(gold[2].words)).toEqual(gold[2].deep);
});

test("a dropped subject of a passive is the second actant", () => {
  const words = gold[0].words.slice(2).map((word) => ({ ...word, id: word.id - 2, head: Math.max(0, word.head - 2) }));
  expect(transducer.transduce(words)[0]).toMatchObject({ lemma: "pers3_numSG", rel: "II", restored: true, words: [] });
});

test("with every tag and relation renamed, it gives the same trees", async () => {
  const renamed = gold.map(({ words, deep: nodes }) => ({
    words: words.map((word) => ({ ...word, upos: `t${word.upos}`, deprel: `r${word.deprel}` })),
    deep: nodes.map((node) => ({ ...node, rel: `d${node.rel}` })),
  }));
  const other = await trainTransducer(renamed);
  const shape = (nodes) =>
    nodes.filter(({ word }) => word).map(({ word, head, rel }) => [word, nodes[head - 1]?.word, rel]);
  for (const sentence of renamed) expect(shape(other.transduce(sentence.words))).toEqual(shape(sentence.deep));
  expect(() => other.baseline(renamed[0].words)).toThrow(/no tables/);
});

test("any surface tree with a content word gives one connected deep tree, with no actant twice", async () => {
  // A governor with two attributes shows which label may repeat.
  const attributes = [1, 2, 3].map((id) => ({
    id,
    word: id,
    words: [id],
    head: id === 1 ? 0 : 1,
    rel: id === 1 ? "ROOT" : "ATTR",
  }));
  const extra = { words: wordsOf("ven//VV/0/ROOT hoy//RB/1/adv aquí//RB/1/adv"), deep: attributes };
  const transducer = await trainTransducer([...gold, extra]);
  const random = seeded(5);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const known = gold.flatMap(({ words }) => words);
  const relations = [...known.map(({ deprel }) => deprel), ..."case mark aux cop cc conj nsubj".split(" ")];
  for (let round = 0; round < 1500; round++) {
    const words = randomHeads(1 + (round % 14), random).map((head, i) => ({
      ...pick(known),
      id: i + 1,
      head,
      deprel: pick(relations),
    }));
    Object.assign(pick(words), { form: "casa", lemma: "casa" });
    const flipped = functionHeaded(words);
    expect(isTree(flipped.map(({ head }) => head))).toBe(true);
    for (const nodes of [transducer.transduce(flipped), transducer.baseline(flipped)]) {
      expect(isTree(nodes.map(({ head }) => head))).toBe(true);
      const members = nodes.flatMap((node) => node.words);
      expect(new Set(members).size).toBe(members.length);
      expect(members).toEqual(expect.arrayContaining(words.filter(({ form }) => form !== ".").map(({ id }) => id)));
    }
    const actants = transducer
      .transduce(flipped)
      .filter(({ rel }) => /^I+$/.test(rel))
      .map(({ head, rel }) => `${head} ${rel}`);
    expect(new Set(actants).size).toBe(actants.length);
  }
});

test("it is saved and loaded, and another file is refused", async () => {
  await transducer.save(path("model"));
  expect((await loadTransducer(path("model"))).transduce(gold[1].words)).toEqual(gold[1].deep);
  writeFileSync(path("text"), "no es un modelo");
  await expect(loadTransducer(path("text"))).rejects.toThrow(/not a Hondo transducer/);
  expect(() => transducer.transduce(wordsOf("a//X/2/x b//X/1/x"))).toThrow(/cycle/);
});
