import { readFileSync } from "node:fs";
import { convertAncora } from "@hondo/corpora";
import { formatBrackets } from "@hondo/treebank";
import { expect, test } from "vitest";
import { all, fixture } from "../../../test/support.js";

const file = fixture("three.xml");
const sentences = await all(convertAncora([file]));
const arcs = ({ words }) => words.map(({ form, head, deprel }) => `${form}>${head}:${deprel}`).join(" ");

test("gives binary trees with null subjects, relatives, clitics, periphrases and coordination", () => {
  expect(sentences.map((sentence) => formatBrackets(sentence).trim())).toEqual([
    "(head_punct (spec_head (n-x) (head_comp (v-sna1-x-csa3 Vengo) (head_comp (s-x-cn del) (n-x Río_de_la_Plata)))) (f-x .))",
    "(head_punct (spec_head (spec_head (d-x La) (head_rel (n-sd-x vecina) (spec_head (p-rn-x que) (v-spa0-x canta)))) " +
      "(head_comp (clitic_head (p-x me) (head_comp_sem (v-sn-x-cv ha) (v-sna0-tpa2-x-cna1 traído))) " +
      "(coord_left (n-x pan) (coord_right (f-en-x-en ,) (coord_left (n-x miel) (coord_right (c-en-x-en y) (n-x sal))))))) (f-x .))",
    "(head_punct (head_comp (head_spec (v-x-sna0-cca1 Dice) (n-x Ana)) " +
      "(head_comp (c-x-cv que) (head_spec (head_comp (v-x-caa2-sva1 es) (a-x fácil)) (v-x decírselo)))) (f-x .))",
  ]);
});

test("gives Universal Dependencies words, tags and trees", () => {
  expect(sentences.map(arcs)).toEqual([
    "Vengo>0:root de>4:case el>4:det Río>1:obl de>7:case la>7:det Plata>4:flat .>1:punct",
    "La>2:det vecina>7:nsubj que>4:nsubj canta>2:acl me>7:obl:arg ha>7:aux traído>0:root pan>7:obj ,>10:punct miel>8:conj y>12:cc sal>8:conj .>7:punct",
    "Dice>0:root Ana>1:nsubj que>5:mark es>5:cop fácil>1:ccomp decir>5:csubj se>6:expl:pv lo>6:obj .>1:punct",
  ]);
  expect(sentences[0].text).toBe("Vengo del Río de la Plata.");
  expect(sentences[0].words[0]).toMatchObject({
    lemma: "venir",
    upos: "VERB",
    feats: { Mood: "Ind", Person: "1", Tense: "Pres" },
  });
});

test("gives roles to the content verb", () => {
  expect(sentences[0].roles).toEqual([
    {
      predicate: 1,
      sense: "venir.b1",
      args: [
        { role: "arg1", theme: "tem", head: null, words: [] },
        { role: "arg3", theme: "ori", head: 4, words: [2, 3, 4, 5, 6, 7] },
      ],
    },
  ]);
  expect(sentences[1].roles[1]).toMatchObject({
    predicate: 7,
    sense: "traer.a3",
    args: [
      { role: "arg0", head: 2 },
      { role: "arg2", head: 5 },
      { role: "arg1", head: 8 },
    ],
  });
});

test("follows a guide where it departs from the rules", async () => {
  const guide = structuredClone(sentences);
  Object.assign(guide[1].words[4], { deprel: "expl" });
  Object.assign(guide[2].words[8], { head: 5 });
  expect((await all(convertAncora([file], { guide }))).map(arcs)).toEqual(guide.map(arcs));
});

test("lists a sentence that has no tree, with its place and reason, and goes on", async () => {
  const source = readFileSync(file, "utf8").replace("<grup.verb>", '<sn func="suj"/><grup.verb>');
  const skipped = [];
  expect(
    await all(convertAncora([{ file: "f", source }], { onSkip: (error) => skipped.push(error.message) })),
  ).toHaveLength(2);
  expect(skipped).toEqual(["f:4: a null subject is not followed by a word."]);
  await expect(all(convertAncora([{ file: "f", source }]))).rejects.toThrow("f:4:");
});
