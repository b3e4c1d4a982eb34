import { readFileSync } from "node:fs";
import { assess, load, train } from "@hondo/pipeline";
import { readConll09, readConllu, sentenceOf } from "@hondo/treebank";
import { beforeAll, describe, expect, test } from "vitest";
import { all, fixture, scratch } from "../../../test/support.js";

const path = scratch();
const gold = await all(readConll09(readFileSync(fixture("roles.conll09"), "utf8")));
const recipe = { language: "en", epochs: 30, hidden: 24, layers: 1, batchWords: 30, rate: 0.006, dropout: 0.1 };

beforeAll(() => train({ ...recipe, sentences: Array(10).fill(gold).flat(), out: path("model") }));

describe.each(["graph", "transition", "beam"])("trained on CoNLL-2009, %s", (dep) => {
  test.each(["network", "maxent"])("with %s roles learns its trees, predicates, senses and arguments", async (srl) => {
    const parser = await load(path("model"), { parsers: { dep, srl } });
    const { sentences } = await parser.parse("Ana wants to sing today. The bread sale ends.");
    const { conll2009 } = await assess(sentences, gold);
    expect(sentences).toHaveLength(2);
    expect(conll2009["Macro labelled"].f1).toBe(100);
  });
});

test.each(["network", "maxent"])("%s takes the given predicates, and no others", async (srl) => {
  const parser = await load(path("model"), { parsers: { srl } });
  const given = { ...gold[0], roles: [4, 5].map((predicate) => ({ predicate, sense: "_", args: [] })) };
  const [{ roles }] = await all(parser.annotate([given], { keepPredicates: true }));
  expect(roles.map(({ predicate }) => predicate)).toEqual([4, 5]);
  expect(roles[0].sense).toBe("sing.01");
});

test("a base model gets its parts anew, and says how to add one that it lacks", async () => {
  const sentences = await all(readConllu(readFileSync(fixture("two.conllu"), "utf8")));
  await train({ sentences, epochs: 1, hidden: 8, parts: [], out: path("bare") });
  await expect(load(path("bare"), { parsers: { dep: "beam" } })).rejects.toThrow(/no beam parser.*--parts beam/);
  await expect(train({ sentences, base: path("bare"), parts: ["maxent"], out: path("x") })).rejects.toThrow(
    /maxent needs .* roles/,
  );
  await train({
    sentences,
    base: path("bare"),
    parts: ["transition"],
    transitionSystem: "arc-standard",
    transitionFeatures: "base",
    out: path("more"),
  });
  const { scores } = await assess(await load(path("more"), { parsers: { dep: "transition" } }), sentences, "tags");
  expect(scores.LAS.f1).toBe(100);
});

test("an ending that the treebank splits off is split off a new word too", async () => {
  const sentences = ["Ana", "Kim", "Lee", "Max"].map((name) => {
    const sentence = sentenceOf([{ text: `${name}'s`, forms: [name, "'s"] }, { text: "dog" }]);
    return { ...sentence, words: sentence.words.map((word) => ({ ...word, upos: "X" })) };
  });
  await train({ ...recipe, epochs: 1, sentences, out: path("endings") });
  const {
    sentences: [{ words }],
  } = await (await load(path("endings"))).parse("Zoe's dog", { input: "lines" });
  expect(words.map(({ form }) => form)).toEqual(["Zoe", "'s", "dog"]);
});

test("a language without a model is told where to get one", async () => {
  await expect(load("de")).rejects.toThrow(/Hondo ships es, en.*hondo train/);
});
