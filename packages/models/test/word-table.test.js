import { WordTable } from "@hondo/models";
import { expect, test } from "vitest";

test.each([0, 1, 2, 3, 4, 255, 256, 5000])("a table of %i words finds each, and no other", (size) => {
  const words = Array.from({ length: size }, (_, i) => `ñ${i.toString(3)}`);
  const table = new WordTable(words.map((word) => `${word}\n`).join(""));
  expect([table.size, words.map((word) => table.indexOf(word))]).toEqual([size, words.map((_, i) => i)]);
  const strangers = ["", "ñ", "ñ0\nñ1", ...words.flatMap((word) => [`${word}x`, `${word}\n`, word.slice(1)])];
  expect(strangers.filter((word) => table.indexOf(word) >= 0)).toEqual([]);
});

test("a word's value is the rest of its line, and no key", () => {
  const table = new WordTable("fue\tser\n去了\t去\nSan Juan\tSan Juan\n");
  const keys = ["fue", "去了", "San Juan", "fue", "ser", "fue\tser", "San"];
  expect(keys.map((key) => table.get(key))).toEqual(["ser", "去", "San Juan", "ser", undefined, undefined, undefined]);
});
