import { mkdirSync, writeFileSync } from "node:fs";
import { addRoles, chineseSimplifier, convertAncora, deepDeriver, upgradeChinese } from "@hondo/corpora";
import { describe, expect, test } from "vitest";
import { all, fixture, isTree, scratch, sentenceFrom } from "../../../test/support.js";

const path = scratch();
const arcsOf = (deep) => deep.map(({ lemma, rel, head }) => `${deep[head - 1]?.lemma ?? ""} ${rel} ${lemma}`.trim());

test("AnCora in CoNLL-2009 form has function heads, functions as labels, and roles on heads", async () => {
  const sentences = await all(convertAncora([fixture("three.xml")], { scheme: "conll09" }));
  for (const { words, roles } of sentences) {
    expect(isTree(words.map(({ head }) => head))).toBe(true);
    expect(words.find(({ head }) => head === 0).deprel).toBe("sentence");
    for (const { id, upos } of words) if (upos === "s") expect(words.some(({ head }) => head === id)).toBe(true);
    for (const { sense } of roles) expect(sense).toMatch(/^\S+\.(?:[a-d]\d|\d+)$/);
  }
  const subjects = sentences.flatMap(({ words, roles }) =>
    roles.flatMap(({ args }) =>
      args
        .filter(({ head }) => words[head - 1].deprel === "suj")
        .map(({ head, role }) => `${words[head - 1].form} ${role}`),
    ),
  );
  expect(subjects).toContain("_ arg1");
});

const begs = {
  ...sentenceFrom(
    "Kim//PROPN/2/nsubj begs/beg/VERB/0/root for//ADP/5/case the//DET/5/det keys/key/NOUN/2/obl at//ADP/7/case noon//NOUN/2/obl",
  ),
  comments: ["# sent_id = a"],
};
const spans = (...cells) =>
  `# sent_id = a\n${cells.map((cell, i) => `doc 0 ${i} w T * - ${i === 1 ? "beg.01" : "-"} ${cell}\n`).join("")}`;
const BEGS = spans("(ARG0*)", "(V*)", "(ARG2*", "*", "*)", "(ARGM-TMP*", "*)");

describe("roles from another file", () => {
  const frame = {
    predicate: 2,
    sense: "beg.01",
    args: [
      { role: "arg0", head: 1, words: [1] },
      { role: "arg2", head: 5, words: [3, 4, 5] },
      { role: "argM", theme: "tmp", head: 7, words: [6, 7] },
    ],
  };

  test("PropBank's spans get their heads", async () => {
    const other = { ...begs, comments: ["# sent_id = b"] };
    expect((await addRoles([other, begs], BEGS, { format: "propbank" })).map(({ roles }) => roles)).toEqual([
      undefined,
      [frame],
    ]);
  });

  test("stand-off heads get their words", async () => {
    const rows = Array.from(
      { length: 7 },
      (_, i) => `${i + 1}\t${i === 1 ? "beg.01\tA0:1|A2:5|AM-TMP:7" : "_\t_"}\t_\n`,
    ).join("");
    expect((await addRoles([begs], rows, { format: "conllup" }))[0].roles).toEqual([frame]);
    await expect(addRoles([begs], rows.replace("A2:5", "A2:8"), { format: "conllup", file: "f" })).rejects.toThrow(
      /^f:2: .*A2:8 points to no word/,
    );
  });

  test("a fault is named", async () => {
    const add = (text) => addRoles([begs], text, { format: "propbank", file: "f" });
    await expect(add(spans("(ARG0*)", "(V*)"))).rejects.toThrow("f: sentence a has 2 words, and its tree 7.");
    await expect(add(spans("*", "(V*)", "(ARG2*", "*", "*", "*", "*"))).rejects.toThrow(/^f:4: .*ARG2 never closes/);
  });
});

describe("derived deep trees", () => {
  test("English loses a preposition that the frame file lists, and keeps another", async () => {
    mkdirSync(path("frames"));
    const derive = async (description) => {
      writeFileSync(
        path("frames/beg.xml"),
        `<frameset><roleset id="beg.01"><role n="0" descr="asker"/><role n="2" descr="${description}"/></roleset></frameset>`,
      );
      const [sentence] = await addRoles([begs], BEGS, { format: "propbank" });
      return arcsOf((await deepDeriver({ language: "en", frames: path("frames") }))(sentence).deep);
    };
    expect(await derive("asked for")).toEqual(["beg I kim", "ROOT beg", "beg III key", "beg ATTR at", "at II noon"]);
    expect(await derive("the favour")).toContain("beg III for");
  });

  test("a Spanish unaccusative's subject is its first actant, and a passive's its second", async () => {
    const derive = await deepDeriver({ language: "es" });
    const of = (text, predicate, sense, ...args) =>
      arcsOf(
        derive({
          ...sentenceFrom(text),
          roles: [{ predicate, sense, args: args.map(([head, role]) => ({ head, role, words: [head] })) }],
        }).deep,
      );
    expect(
      of(
        "Eva//PROPN/2/nsubj sale/salir/VERB/0/root de//ADP/4/case casa//NOUN/2/obl",
        2,
        "salir.b1",
        [1, "arg1"],
        [4, "arg3"],
      ),
    ).toEqual(["salir I eva", "ROOT salir", "salir II casa"]);
    expect(
      of(
        "Eva//PROPN/3/nsubj:pass fue/ser/AUX/3/aux:pass vista/ver/VERB/0/root en//ADP/5/case casa//NOUN/3/obl",
        3,
        "ver.b2",
        [1, "arg1"],
        [5, "argM"],
      ),
    ).toEqual(["ver II eva", "ROOT ver", "ver ATTR en", "en II casa"]);
  });
});

test("Chinese of version 1 gets the trees, marks and spacing of version 2, in either script", async () => {
  const old = sentenceFrom(
    "他//PRON/2/nsubj 買//VERB/8/dep 一//NUM/4/nummod 本//NOUN/5/nmod 書//NOUN/2/dobj ,//PUNCT/8/punct 不//ADV/8/neg 讀//VERB/0/root .//PUNCT/8/punct",
  );
  old.words[3].xpos = "NNB";
  const upgraded = upgradeChinese(old);
  expect(upgraded.text).toBe("他買一本書，不讀。");
  expect(upgraded.words.map(({ head, deprel }) => `${head} ${deprel}`)).toEqual([
    "2 nsubj",
    "0 root",
    "5 nummod",
    "3 clf",
    "2 obj",
    "8 punct",
    "8 advmod",
    "2 parataxis",
    "2 punct",
  ]);
  expect((await chineseSimplifier())(upgraded).text).toBe("他买一本书，不读。");
});
