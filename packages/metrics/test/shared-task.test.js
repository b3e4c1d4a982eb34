import { readFileSync } from "node:fs";
import {
  evaluate,
  evaluateDeep,
  formatConll09,
  formatConllx,
  formatDeep,
  readConll09,
  readConllx,
  readDeepTreebank,
  readDeepTrees,
} from "@hondo/treebank";
import { describe, expect, test } from "vitest";
import { all, fixture } from "../../../test/support.js";

const [text, surface, deep] = ["roles.conll09", "surface.conll", "deep.conll"].map((name) =>
  readFileSync(fixture(name), "utf8"),
);
const read = (source) => all(readConll09(source, { file: "f" }));
const gold = await read(text);

describe("CoNLL-2009", () => {
  test("is written back as the same bytes, predicted columns too", () => {
    expect(gold.map(formatConll09).join("")).toBe(text);
  });

  test("gives frames whose arguments have their words", () => {
    expect(gold[0].roles[0]).toEqual({
      predicate: 2,
      sense: "want.01",
      args: [
        { role: "arg0", head: 1, words: [1] },
        { role: "arg1", head: 3, words: [3, 4, 5] },
      ],
    });
    expect(gold[1].roles[1].args.map(({ role }) => role)).toEqual(["arg1", "arg2"]);
    expect(gold[0].words[1].feats).toEqual({ _1: "Sg", _2: "3" });
  });

  test("takes the task's test files, which have only predicted tags and FILLPRED", async () => {
    const [{ words, roles }] = await read("1\tGo\t_\tgo\t_\tVB\t_\tm=i\t_\t_\t_\t_\tY\n");
    expect(words[0]).toMatchObject({ lemma: "go", upos: "VB", feats: { m: "i" } });
    expect(words[0].head).toBeUndefined();
    expect(roles).toEqual([{ predicate: 1, sense: "_", args: [] }]);
  });

  test("takes several roots, spaces between columns, and - for no value", async () => {
    const [{ words, roles }] = await read(
      "1 Prší pršet pršet V V _ _ 0 0 Pred Pred Y v-w1f1 -\n2 . . . Z Z _ _ 0 0 AuxK AuxK - - -\n",
    );
    expect(words.map(({ head }) => head)).toEqual([0, 0]);
    expect(roles).toEqual([{ predicate: 1, sense: "v-w1f1", args: [] }]);
  });

  test.each([
    ["\t_\tAM-TMP", "\t_", /^f:5: sentence 1: the line has 15 columns/],
    ["Y\tsing.01", "_\t_", /^f:1: sentence 1: there are 1 predicates, but 2 APRED/],
    ["0\t0\tROOT\tROOT\tY\tend", "3\t3\tROOT\tROOT\tY\tend", /^f:\d+: sentence 2: .*cycle/],
    ["\n\n1\tThe", "\n1\tThe", /^f:7: .*A blank line must separate/],
    ["1\tAna\tana\tana\tNNP\tNN\t_\t_", "1\tAna", /^f:1: .*expected at least 13 columns/],
  ])("names the place of a fault: %j", async (from, to, message) => {
    await expect(read(text.replace(from, to))).rejects.toThrow(message);
  });
});

test("CoNLL-X is written back as the same bytes, and may end after FEATS", async () => {
  const rows = "1\tEva\tEva\tn\tnp\tf|s\t2\tSUJ\t2\tSUJ\n2\tríe\treír\tv\tvm\tnum=s\t0\tROOT\t_\t_\n\n";
  const [sentence] = await all(readConllx(rows));
  expect(sentence.words[0]).toMatchObject({ upos: "n", xpos: "np", head: 2 });
  expect(formatConllx(sentence)).toBe(rows);
  expect((await all(readConllx("1\tEva\tEva\tn\tnp\t_\n")))[0].words[0].head).toBeUndefined();
});

describe("the shared task's measures", () => {
  test("count senses as dependencies, by their number alone, and weigh syntax and semantics alike", async () => {
    const system = await read(
      text
        .replace("4\t2\tTMP", "2\t2\tTMP") // A wrong head,
        .replace("3\t3\tIM", "3\t3\tIM:x") // a wrong label,
        .replace("want.01", "wish.1") // the same sense,
        .replace("end.02", "end.01") // a wrong sense,
        .replace("AM-TMP", "AM-LOC") // a wrong role,
        .replace("A1|A2", "A1"), // and a missing one.
    );
    const scores = evaluate(gold, system).conll2009;
    expect([scores.LAS, scores.UAS, scores["Label accuracy"]].map(({ correct }) => correct)).toEqual([9, 10, 10]);
    expect(scores["Semantic labelled"]).toMatchObject({ gold: 11, system: 10, correct: 8 });
    expect(scores["Semantic unlabelled"].correct).toBe(10);
    const [precision, recall] = [(900 / 11 + 80) / 2, (900 / 11 + 800 / 11) / 2];
    expect(scores["Macro labelled"].f1).toBeCloseTo((2 * precision * recall) / (precision + recall));
  });

  test("leave out the roles of a sentence that the gold has not labelled", () => {
    const scores = evaluate([gold[0], { ...gold[1], roles: undefined }], gold).conll2009;
    expect(scores["Semantic labelled"]).toMatchObject({ gold: 6, system: 6, correct: 6 });
  });
});

describe("deep trees", () => {
  const pair = (deepText, surfaceText = surface) =>
    readDeepTreebank({ source: surfaceText, file: "s" }, { source: deepText, file: "d" });

  test("are written back as the same bytes", async () => {
    const sentences = await pair(deep);
    expect(sentences[1].deep[0]).toMatchObject({ restored: true, words: [], head: 2 });
    expect(sentences[0].deep[1]).toMatchObject({ word: 4, words: [3, 4, 5], grammemes: { voice: "PASS" } });
    expect(sentences.map(formatDeep).join("")).toBe(deep);
  });

  test("keep their place when they have no nodes", async () => {
    const trees = await readDeepTrees(formatDeep({ words: [], deep: [] }) + deep);
    expect(trees.map(({ length }) => length)).toEqual([0, 3, 4, 2]);
  });

  test("name the sentence that is at fault", async () => {
    await expect(pair(deep.split("\n\n").slice(0, 2).join("\n\n"))).rejects.toThrow(
      /^d: sentence 3 has no counterpart: s has 3 sentences, and this has 2/,
    );
    await expect(pair(deep.replace("id0=3\t", "id0=30\t"))).rejects.toThrow(
      /^d:7: sentence 2: id0=30 points to no surface word/,
    );
    await expect(pair(deep.replace("FUT\t_\t0", "FUT\t_\t2"))).rejects.toThrow(/^d:10: sentence 3: .*cycle/);
    await expect(pair(surface)).rejects.toThrow(/no node has an id0/);
  });

  test("are scored without their restored subjects", async () => {
    const trees = await readDeepTrees(deep);
    const system = structuredClone(trees);
    system[0][2].rel = "III";
    // The second loses its subject and its preposition.
    system[1] = [
      { ...trees[1][1], id: 1 },
      { ...trees[1][3], id: 2, head: 1 },
    ];
    const scores = evaluateDeep(trees, system);
    expect(scores.Hypernodes).toMatchObject({ gold: 8, system: 7, correct: 7 });
    expect([scores.Labelled, scores.Unlabelled, scores.Labels].map(({ correct }) => correct)).toEqual([5, 6, 6]);
  });
});

test.each([
  ["eat.01", { role: "arg0" }, "A0"],
  ["eat.01", { role: "argM", theme: "tmp" }, "AM-TMP"],
  ["have.LV", { role: "argM", theme: "loc-ref" }, "R-AM-LOC"],
  ["eat.00", { role: "arg1", theme: "cont" }, "C-A1"],
  ["comer.a2", { role: "argM", theme: "tmp" }, "argM-tmp"],
  ["comer.00", { role: "arg0", theme: "agt" }, "arg0-agt"],
  ["essen.1", { role: "A0" }, "A0"],
])("under %s, %j is written as %s and read back", async (sense, role, label) => {
  const words = [2, 0].map((head, i) => ({ id: i + 1, form: "w", feats: {}, head, deprel: "dep" }));
  const roles = [{ predicate: 2, sense, args: [{ ...role, head: 1, words: [1] }] }];
  const written = formatConll09({ words, roles });
  expect(written.split("\n")[0].split("\t").at(-1)).toBe(label);
  expect((await read(written))[0].roles).toEqual(roles);
});
