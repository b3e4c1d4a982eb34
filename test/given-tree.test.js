/** The other layers build on the chosen dependency tree: a given one, or another parser's. */
import { compileGrammar } from "@hondo/dependency";
import { load } from "@hondo/pipeline";
import { formatConllu, outline, readJsonLines } from "@hondo/treebank";
import { describe, expect, test } from "vitest";
import { all, errorsIn, hondo, isTree, randomHeads, seeded, sentenceFrom } from "./support.js";

const SENTENCES = {
  es: (head) =>
    `Ana/Ana/PROPN/2/nsubj dijo/decir/VERB/0/root que//SCONJ/5/mark Luis/Luis/PROPN/5/nsubj llegó/llegar/VERB/2/ccomp ayer//ADV/${head}/advmod`,
  en: (head) =>
    `Ann/Ann/PROPN/2/nsubj said/say/VERB/0/root that//SCONJ/5/mark Luis/Luis/PROPN/5/nsubj arrived/arrive/VERB/2/ccomp yesterday//NOUN/${head}/obl:unmarked`,
};
const predicatesOf = ({ roles }, id) =>
  roles.filter(({ args }) => args.some(({ head }) => head === id)).map(({ predicate }) => predicate);

describe.each([2, 5])("with the last word under word %i", (head) => {
  test.each([
    ["es", "native"],
    ["es", "js"],
    ["en", "native"],
    ["en", "js"],
  ])("its role is in that verb's frame, in %s on %s", async (language, backend) => {
    const parser = await load(language, { backend });
    const [found] = await all(parser.annotate([sentenceFrom(SENTENCES[language](head))], { keepTree: true }));
    expect(predicatesOf(found, 6)).toEqual([head]);
  });

  test("--keep-tree puts it there in every layer", async () => {
    const args = ["parse", "--input", "conllu", "--keep-tree", "--output", "json"];
    const [found] = await all(readJsonLines(hondo(args, formatConllu(sentenceFrom(SENTENCES.es(head)))).stdout));
    const { leaves, attachments } = outline(found.hpsg);
    const deepHead = found.deep[found.deep.find(({ word }) => word === 6).head - 1];
    expect([
      found.words[5].head,
      leaves[attachments.at(-1).governor].words[0],
      deepHead.word,
      ...predicatesOf(found, 6),
    ]).toEqual([head, head, head, head]);
  });

  test("so does a rule of the hybrid parser", async () => {
    const grammar = await compileGrammar(
      head === 2 ? "advmod: [VERB] SCONJ PROPN VERB -> [ADV]" : "advmod: [VERB] -> [ADV]",
    );
    const parser = await load("es", { parsers: { dep: "hybrid" }, grammar });
    const [found] = (await parser.parse("Ana dijo que Luis llegó ayer")).sentences;
    expect([found.words[5].head, ...predicatesOf(found, 6)]).toEqual([head, head]);
  });
});

test("roles on dependencies follow a rule of the hybrid parser too", async () => {
  const grammar = await compileGrammar("obl: [VERB] SCONJ PROPN VERB -> [NOUN]");
  const parser = await load("en", { parsers: { dep: "hybrid" }, grammar });
  const [found] = (await parser.parse("Ann said that Luis arrived yesterday")).sentences;
  expect([found.words[5].head, ...predicatesOf(found, 6)]).toEqual([2, 2]);
});

test("a given tree without tags gets them", async () => {
  const given = sentenceFrom(SENTENCES.es(2));
  const words = given.words.map(({ id, form, head, deprel }) => ({ id, form, feats: {}, head, deprel }));
  const [found] = await all((await load("es")).annotate([{ ...given, words }], { keepTree: true }));
  expect(found.words.map(({ upos, head }) => [upos, head])).toEqual(given.words.map(({ upos, head }) => [upos, head]));
});

test("any given tree stays, gets a grammatical HPSG tree, and the same from the twins", async () => {
  const random = seeded(3);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const given = Array.from({ length: 12 }, (_, i) =>
    sentenceFrom(
      randomHeads(2 + i, random)
        .map(
          (head) =>
            `${pick("el mar y , de vino ha que Eva".split(" "))}//X/${head}/${pick("case cc conj punct obj aux:pass odd".split(" "))}`,
        )
        .join(" "),
    ),
  );
  const [native, twin] = await Promise.all(
    ["native", "js"].map(async (backend) => all((await load("es", { backend })).annotate(given, { keepTree: true }))),
  );
  const heads = (sentences) => sentences.map(({ words }) => words.map(({ head }) => head));
  expect([heads(native), heads(native).every(isTree), errorsIn(native)]).toEqual([heads(given), true, []]);
  expect(twin).toEqual(native);
});

test("a kept tree keeps its enhanced dependencies and empty nodes, and a new tree has none", () => {
  const lines = [
    "1 Ana Ana PROPN _ _ 2 nsubj 2:nsubj _",
    "2 come comer VERB _ _ 0 root 0:root _",
    "3 y y CCONJ _ _ 4 cc 4.1:cc _",
    "4 Luis Luis PROPN _ _ 2 conj 4.1:nsubj _",
    "4.1 come comer VERB _ _ _ _ 2:conj _",
  ].map((line) => line.replaceAll(" ", "\t"));
  const depsOf = (...flags) =>
    hondo(["parse", "--input", "conllu", ...flags], `${lines.join("\n")}\n\n`)
      .stdout.match(/^\d.*/gm)
      .map((line) => line.split("\t")[8]);
  expect(depsOf("--keep-tree")).toEqual(["2:nsubj", "0:root", "4.1:cc", "4.1:nsubj", "2:conj"]);
  expect(depsOf("--keep-tags")).toEqual(["_", "_", "_", "_"]);
});
