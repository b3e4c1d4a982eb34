import { ancestorsOf, childrenOf, nounPhrases, sentenceOf, spanOf, subtreeOf } from "@hondo/treebank";
import { expect, test } from "vitest";
import { sentenceFrom, wordsOf } from "../../../test/support.js";

const forms = (words) => words.map(({ form }) => form).join(" ");
const written = (tokens) =>
  sentenceOf(tokens.split(" ").map((token) => ({ text: token.split("=")[0], forms: token.split("=")[1]?.split("+") })));

const sentence = {
  ...written("Dámelo=Da+me+lo al=a+el día siguiente del=de+el pago"),
  words: wordsOf(`Da//VERB/0/root me//PRON/1/obl:arg lo//PRON/1/obj a//ADP/6/case el//DET/6/det día//NOUN/1/obl
    siguiente//ADJ/6/amod de//ADP/10/case el//DET/10/det pago//NOUN/6/nmod`),
};

test("children, ancestors and subtrees, of a word or its id", () => {
  expect(forms(childrenOf(sentence, 1))).toBe("me lo día");
  expect(forms(ancestorsOf(sentence, sentence.words[8]))).toBe("pago día Da");
  expect(forms(subtreeOf(sentence, 10))).toBe("de el pago");
  expect(() => subtreeOf(sentence, 11)).toThrow("there is no word 11 in a sentence of 10.");
});

test.each([
  [[6, 4, 5], "al día", 7, 13],
  [[5, 6], "al día", 7, 13],
  [[1], "Dá", 0, 2],
  [[2], "me", 2, 4],
  [[1, 2, 3, 10], "Dámelo … pago", 0, 32],
])("the span of %j", (ids, text, start, end) => {
  expect(spanOf(sentence, ids)).toEqual({ text, start, end });
});

test("a hyphen belongs to neither word, and markup is no part of a span's text", () => {
  const hyphened = written("vende-se=vende+se");
  expect([1, 2].map((id) => spanOf(hyphened, [id]).text)).toEqual(["vende", "se"]);
  const marked = written("muy c&oacute;modo");
  marked.tokens[1].plain = "cómodo";
  expect(spanOf({ ...marked, plain: "muy cómodo" }, [1, 2])).toEqual({ text: "muy cómodo", start: 0, end: 17 });
});

test("noun phrases, alone and whole", () => {
  const texts = (one, options) => nounPhrases(one, options).map(({ text }) => text);
  expect(texts(sentence)).toEqual(["día siguiente", "pago"]);
  expect(texts(sentence, { whole: true })).toEqual(["día siguiente del pago", "pago"]);
  const english = sentenceFrom(`Ann//PROPN/4/nmod:poss 's//PART/1/case hotel//NOUN/4/compound room//NOUN/9/nsubj
    was//AUX/9/cop a//DET/9/det very//ADV/8/advmod good//ADJ/9/amod deal//NOUN/0/root .//PUNCT/9/punct`);
  expect(texts(english)).toEqual(["Ann 's hotel room", "a very good deal"]);
});
