import { readFreeling, readTreeTagger } from "@hondo/treebank";
import { expect, test } from "vitest";
import { all } from "../../../test/support.js";

const tags = (sentences) => sentences.map(({ words }) => words.map(({ upos }) => upos).join(" "));

test("FreeLing's EAGLES and Penn tags become universal ones", async () => {
  const sentences = await all(
    readFreeling(
      "Las el DA0FP0 0.99\nolas ola NCFP000 1\nestán estar VMIP3P0 1\naltas alto AQ0FP00 1\n. . Fp 1\n\nIt it PRP 1\nrains rain VBZ 1\n. . Fp 1",
    ),
  );
  expect(tags(sentences)).toEqual(["DET NOUN AUX ADJ PUNCT", "PRON VERB PUNCT"]);
  expect(sentences[0].words[1]).toEqual({
    id: 2,
    form: "olas",
    lemma: "ola",
    upos: "NOUN",
    xpos: "NCFP000",
    feats: { Gender: "Fem", Number: "Plur" },
  });
});

test("TreeTagger's sentences end at their final tag, in each language's tag set", async () => {
  const text =
    "<s>\nEva\tNP\t<unknown>\nhas\tVHZ\thave\ngone\tVVN\tgo\n.\tSENT\t.\nEl\tART\tel\nsol\tNC\tsol\nsale\tVLfin\tsalir\n.\tFS\t.\nIl\tPRO:PER\til\nvient\tVER:pres\tvenir\nde\tPRP\tde\nNice\tNAM\tNice\n</s>\nA\tDA0\to\ncasa\tNCFS\tcasa\n";
  const sentences = await all(readTreeTagger(text));
  expect(tags(sentences)).toEqual(["PROPN AUX VERB PUNCT", "DET NOUN VERB PUNCT", "PRON VERB ADP PROPN", "DET NOUN"]);
  expect(sentences[0].words[0].lemma).toBe("Eva");
  expect(sentences[0].words[2].feats).toEqual({ Tense: "Past", VerbForm: "Part" });
});

test("a file of the other tagger, or with a column missing, is refused with its line", async () => {
  await expect(all(readFreeling("El\tART\tel\nsol\tNC\tsol\n", { file: "f" }))).rejects.toThrow(
    /^f:1: "el" is in no tag set/,
  );
  await expect(all(readTreeTagger("El\tART\tel\nsol\n", { file: "f" }))).rejects.toThrow(
    /^f:2: expected a form, a tag/,
  );
});
