import { mix } from "@hondo/collections";
import { DecisionList, templateTable } from "@hondo/linear";
import { expect, test } from "vitest";

test("a template's feature mixes its number with its atoms, and with zeros for those that it lacks", () => {
  const atoms = Int32Array.of(0, 2 ** 31 - 1, -(2 ** 31), 7);
  const list = new DecisionList();
  list.addTemplates(templateTable({ a: 1, b: 2, c: 3 }, -1, [["c"], ["a", "b", "c", "a"]]), atoms);
  list.end();
  const [, a, b, c] = atoms;
  expect([...list.decisions.features]).toEqual([[c, 0, 0, 0].reduce(mix, -1), [a, b, c, a].reduce(mix, -2)]);
});
