import { correctTree } from "@hondo/dependency";
import { languageOf } from "@hondo/languages";
import { expect, test } from "vitest";
import { isTree, randomHeads, seeded, wordsOf } from "../../../test/support.js";

function decoded(text, more = {}) {
  const words = wordsOf(text);
  correctTree(words, { language: languageOf("es"), ...more });
  return words;
}
const arcs = (words) => words.map(({ head, deprel }) => `${head}:${deprel}`).join(" ");
const choosing = (byForm) => ({
  choicesOf: ({ form }) => Object.entries(byForm[form] ?? {}).map(([deprel, probability]) => ({ deprel, probability })),
});

const TWO_SUBJECTS = "Eva//PROPN/2/nsubj compra//VERB/0/root pan//NOUN/2/nsubj";

test("of two subjects the surer stays, and the other gets its next choice", () => {
  const choices = { Eva: { nsubj: 0.6, vocative: 0.4 }, pan: { nsubj: 0.9, obj: 0.1 } };
  expect(arcs(decoded(TWO_SUBJECTS, choosing(choices)))).toBe("2:vocative 0:root 2:nsubj");
});

test("an arc that a rule made is never changed", () => {
  expect(arcs(decoded(TWO_SUBJECTS, { isBound: () => true }))).toBe("2:nsubj 0:root 2:nsubj");
  expect(arcs(decoded(TWO_SUBJECTS, { isBound: ({ id }) => id === 3 }))).toBe("2:obl 0:root 2:nsubj");
});

test.each([
  ["a relation fits its tag", "ayer//NOUN/2/advmod vino//VERB/0/root .//PUNCT/2/obj", "2:obl 0:root 2:punct"],
  ["function words are leaves", "ha/haber/AUX/2/aux visto//VERB/0/root eso//PRON/1/obj", "2:aux 0:root 2:obj"],
  [
    "a climbed clitic is its own verb's",
    "lo//PRON/2/obj intento/intentar/VERB/0/root ver//VERB/2/xcomp/VerbForm=Inf",
    "3:obj 0:root 2:xcomp",
  ],
  [
    "the subject of a periphrasis is its first verb's",
    "Eva//PROPN/3/nsubj intenta/intentar/VERB/0/root ver//VERB/2/xcomp/VerbForm=Inf",
    "2:nsubj 0:root 2:xcomp",
  ],
])("%s", (_, text, expected) => {
  expect(arcs(decoded(text))).toBe(expected);
});

test("a reflexive and its subject agree on the passive", () => {
  const choices = { se: { "expl:pv": 0.55, "expl:pass": 0.45 }, pan: { "nsubj:pass": 0.9, nsubj: 0.1 } };
  const words = decoded("se//PRON/2/expl:pv vende//VERB/0/root pan//NOUN/2/nsubj:pass", choosing(choices));
  expect(arcs(words)).toBe("2:expl:pass 0:root 2:nsubj:pass");
});

test("a fixed phrase says what it is as a whole", () => {
  expect(decoded("de//ADP/3/advmod nuevo//ADJ/1/fixed ganó//VERB/0/root")[0].feats).toEqual({ ExtPos: "ADV" });
});

test("any tree stays a tree, with one subject and one object for a head at most, and punctuation as leaves", () => {
  const random = seeded(5);
  const pick = (text) => text.split(" ")[Math.floor(random() * text.split(" ").length)];
  for (let size = 2; size < 300; size++) {
    const item = (head) =>
      head === 0
        ? "x//VERB/0/root"
        : `x//${pick("NOUN VERB ADP PUNCT AUX")}/${head}/${pick("nsubj obj case punct aux fixed conj")}`;
    const words = decoded(
      randomHeads(2 + (size % 20), random)
        .map(item)
        .join(" "),
    );
    const slots = words.filter(({ deprel }) => /^(?:nsubj|obj)$/.test(deprel)).map((word) => arcs([word]));
    expect(isTree(words.map(({ head }) => head))).toBe(true);
    expect(new Set(slots).size).toBe(slots.length);
    expect(words.filter(({ head }) => words[head - 1]?.upos === "PUNCT")).toEqual([]);
  }
});
