import { recognisedLanguage } from "@hondo/languages";
import { sentenceOf } from "@hondo/treebank";
import { expect, test } from "vitest";

test.each([
  ["es", "El perro y los gatos duermen ."],
  ["und", "The dog and the cats sleep ."],
  ["und", "El gos i els gats dormen ."],
  ["und", "O cão e os gatos dormem ."],
])("a treebank of one sentence is taken for %s: %s", (code, text) => {
  expect(recognisedLanguage([sentenceOf(text.split(" ").map((form) => ({ text: form })))])).toBe(code);
});
