/** Mentions in CorefUD's notation. */
import { conlluWriter, evaluate, formatConllu, readConllu, readJsonLines } from "@hondo/treebank";
import { expect, test } from "vitest";
import { all, sentenceFrom } from "../../../test/support.js";

const conllu = (text) => `${text.trim().replace(/^(?!#).*/gm, (line) => line.trim().replace(/ +/g, "\t"))}\n\n`;
const read = (text) => all(readConllu(text));
const shapes = ({ mentions }) => mentions.map(({ chain, words, head, verb }) => [chain, words.join(" "), head ?? verb]);

const GOLD = conllu(`
# newdoc id = one
1 Su su DET _ _ 2 det _ Entity=(e7-person-2(e3--1-CorefType:ident)
2 hija hija NOUN _ _ 3 nsubj _ Entity=e7)|Gloss=daughter
3 dice decir VERB _ _ 0 root _ _
4 que que SCONJ _ _ 6 mark _ Entity=(e9--4
4.1 _ _ PRON _ _ _ _ 6:nsubj Entity=(e7--1)
5 es ser AUX _ _ 6 cop _ _
6 feliz feliz ADJ _ _ 3 ccomp _ Entity=e9)`);

test("nested mentions, their heads and a null subject are read, and written back as they were", async () => {
  const [sentence] = await read(GOLD);
  expect(shapes(sentence)).toEqual([
    [7, "1 2", 2],
    [3, "1", 1],
    [9, "4 5 6", 6],
    [7, "", 5],
  ]);
  expect(sentence.mentions[0]).toMatchObject({ start: 0, end: 7 });
  expect(formatConllu(sentence)).toBe(GOLD);
});

test("changed mentions replace the marks, and keep the rest of MISC and the empty node", async () => {
  const [sentence] = await read(GOLD);
  const mentions = [
    { chain: 1, words: [1], head: 1 },
    { chain: 1, words: [], verb: 5 },
  ];
  const [again] = await read(formatConllu({ ...sentence, mentions }));
  expect(shapes(again)).toEqual(shapes({ mentions }));
  expect([again.words[1].misc, again.emptyNodes.length]).toEqual(["Gloss=daughter", 1]);
});

test.each([
  ["a mention in two parts", ["(x1[1/2]--3", "x1[1/2])", "_", "(x1[2/2]--3)"], "1 2 4", 4],
  ["one without a head, which takes the tree's", ["_", "(12-person-new", "12)", "_"], "2 3", 3],
  ["one that runs on into the next sentence", ["_", "_", "(e1--1", "_"], "3 4", 3],
])("%s is read", async (_, marks, words, head) => {
  const lines = marks.map(
    (mark, i) => `${i + 1} w w X _ _ ${i === 2 ? 0 : 3} dep _ ${mark === "_" ? mark : `Entity=${mark}`}`,
  );
  const [sentence] = await read(conllu(lines.join("\n")));
  expect(shapes(sentence).map((shape) => shape.slice(1))).toEqual([[words, head]]);
  const [again] = await read(
    formatConllu({ ...sentence, words: sentence.words.map((word) => ({ ...word, misc: undefined })) }),
  );
  expect(shapes(again)).toEqual(shapes(sentence));
});

test("a label of a named entity under the same key is no mention", async () => {
  const [sentence] = await read(conllu("1 Ana Ana PROPN _ _ 0 root _ Entity=B-PER"));
  expect([sentence.mentions, sentence.entities.length]).toEqual([undefined, 1]);
});

const said = (chains, fields) => ({
  ...sentenceFrom("a//NOUN/0/root b//NOUN/1/nmod c//NOUN/1/nmod d//NOUN/1/nmod e//NOUN/1/nmod"),
  mentions: chains.map((chain, i) => ({ chain, words: [i + 1], head: i + 1 })),
  ...fields,
});

test("each document of a file is declared, and no two share an id", () => {
  const write = conlluWriter();
  const text = [3, 3, 8].map((line) => write(said([1], { line, record: {}, start: 0, end: 0 }))).join("");
  expect(text.match(/newdoc|global\.Entity|\([\w.]+/g).join(" ")).toBe(
    "newdoc global.Entity (d3.e1 (d3.e1 newdoc global.Entity (d8.e1",
  );
});

test.each([
  [{ chain: 1, words: [9] }, "a mention has word 9, which does not exist"],
  [{ chain: 1, words: [] }, "a mention has either words or a verb"],
  [{ chain: 1, words: [1], head: 2 }, "a mention's head must be one of its words"],
])("JSON with the mention %j is refused", async (mention, message) => {
  const line = JSON.stringify(said([], { mentions: [mention] }));
  await expect(all(readJsonLines(line))).rejects.toThrow(message);
});

test("the three measures are those that follow from their definitions", () => {
  // The gold has {a, b, c} and {d, e}, and the system {a, b} and {c, d, e}.
  const { coreference } = evaluate([said([1, 1, 1, 2, 2])], [said([4, 4, 5, 5, 5])]);
  expect(coreference.MUC.f1).toBeCloseTo((100 * 2) / 3);
  expect(coreference["B³"].recall).toBeCloseTo((100 * (5 / 3 + 2)) / 5);
  expect(coreference["CEAF-e"].f1).toBeCloseTo(80);
  expect(evaluate([said([1, 1, 2, 3, 4])], [said([5, 5])]).coreference.CoNLL.f1).toBe(100);
});
