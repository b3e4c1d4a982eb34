import { convertAncora } from "@hondo/corpora";
import { expect, test } from "vitest";
import { all, fixture, sentenceFrom } from "../../../test/support.js";

const update = async (sentence) => (await all(convertAncora([fixture("three.xml")], { update: [sentence] })))[0];
const arcs = ({ words }) => words.map(({ form, head, deprel }) => `${form}>${head}:${deprel}`).join(" ");

test.each([
  [
    "a prepositional object and a dative",
    "Le/él/PRON/2/obj habló//VERB/0/root de//ADP/4/case ti//PRON/2/obj",
    "Le>2:obl:arg habló>0:root de>4:case ti>2:obl:arg",
  ],
  [
    "a passive",
    "Eva//PROPN/3/nsubj fue/ser/AUX/3/aux vista//VERB/0/root/VerbForm=Part por//ADP/5/case Luis//PROPN/3/obj",
    "Eva>3:nsubj:pass fue>3:aux:pass vista>0:root por>5:case Luis>3:obl:agent",
  ],
  [
    "an auxiliary that is a verb today",
    "Eva//PROPN/4/nsubj tiene/tener/AUX/4/aux que//SCONJ/4/cc ir//VERB/0/root/VerbForm=Inf",
    "Eva>2:nsubj tiene>0:root que>4:mark ir>2:xcomp",
  ],
  ["a percentage", "Sube//VERB/0/root un//DET/3/det 4%//SYM/1/obj", "Sube>0:root un>4:det 4>4:nummod %>1:obj"],
])("brings %s up to date, once", async (_, old, expected) => {
  const updated = await update(sentenceFrom(old));
  expect(arcs(updated)).toBe(expected);
  expect(await update(updated)).toEqual(updated);
});

test("marks negative words, and tells relatives from interrogatives", async () => {
  const { words } = await update(
    sentenceFrom("Quién//PRON/3/nsubj/PronType=Int,Rel nunca//ADV/3/advmod miente//VERB/0/root"),
  );
  expect(words.map(({ feats }) => feats)).toEqual([{ PronType: "Int" }, { Polarity: "Neg" }, {}]);
});
