import { core } from "@hondo/native-cky";
import { compileTemplates, WordField } from "@hondo/native-cky/transitions";
import { describe, expect, test } from "vitest";
import { isTree, randomHeads, rebuilt, seeded } from "../../../test/support.js";
import { transitionParserInJavaScript } from "../../native-cky/src/transitions/search.ts";
import { Move } from "../../native-cky/src/transitions/system.ts";
import { FACTORS, templatesFor } from "../src/transition/features.ts";
import { deprojectivise, projectivise } from "../src/transition/pseudo-projective.ts";

const random = seeded(4);
const below = (count) => Math.floor(random() * count);
const trees = Array.from({ length: 400 }, (_, i) =>
  randomHeads(1 + (i % 25), random).map((head) => ({ head, label: `l${below(5)}` })),
);
const treeOf = (heads) => ({
  heads: Int32Array.from(heads),
  labels: new Int32Array(heads.length),
  readings: new Int32Array(heads.length),
});

describe("the oracle", () => {
  test("rebuilds any tree with swap", () => {
    for (const arcs of trees) expect(rebuilt("swap", arcs)).toEqual(arcs);
  });

  test.each(["arc-eager", "arc-standard"])("rebuilds any projective tree with %s, and refuses another", (system) => {
    for (const arcs of trees.map(projectivise)) expect(rebuilt(system, arcs)).toEqual(arcs);
    expect(() => core().oracle(system, treeOf([3, 0, 2, 1]))).toThrow(/only projective/);
  });

  test("swaps only where arcs cross", () => {
    expect(core().oracle("swap", treeOf([2, 0, 4, 2]))).not.toContain(Move.swap);
    expect(core().oracle("swap", treeOf([3, 0, 2, 1]))).toContain(Move.swap);
  });

  test("delays Reduce until the next word links to one deeper in the stack", () => {
    const [left, right] = [Move.firstArc, Move.firstArc + 1];
    // Word 2 is complete at once, and stays while word 3 is shifted.
    expect([...core().oracle("arc-eager", treeOf([0, 1, 4, 1]))]).toEqual([
      Move.shift,
      right,
      Move.shift,
      left,
      Move.reduce,
      right,
    ]);
  });

  test("refuses what is no tree", () => {
    expect(() => core().oracle("swap", treeOf([0, 3, 2]))).toThrow(/cycle/);
    expect(() => core().oracle("swap", treeOf([0, 0]))).toThrow(/one root/);
    expect(() => core().oracle("swap", treeOf([0, 9]))).toThrow(/outside/);
  });
});

test("a lifted arc is lowered again by its label", () => {
  // A hearing is scheduled on the issue today.
  const arcs = [
    [2, "det"],
    [4, "nsubj"],
    [4, "aux"],
    [0, "root"],
    [7, "case"],
    [7, "det"],
    [2, "nmod"],
    [4, "obl"],
  ].map(([head, label]) => ({ head, label }));
  expect(projectivise(arcs)[6].head).toBe(4);
  expect(deprojectivise(projectivise(arcs))).toEqual(arcs);
  for (const some of trees) expect(isTree(deprojectivise(projectivise(some)).map(({ head }) => head))).toBe(true);
});

describe.each([
  ["arc-eager", "rich", 1, 0],
  ["arc-eager", "extended", 1, 0],
  ["arc-standard", "base", 1, 0],
  ["swap", "rich", 5, 4],
])("%s with %s features and random weights", (system, set, width, variants) => {
  const features = compileTemplates(templatesFor(system, set));
  const spec = { system, labels: 20, features, factors: compileTemplates(width > 1 ? FACTORS : []), width, variants };
  const lengths = Int32Array.from({ length: 60 }, (_, i) => 1 + (i % 20));
  const words = Int32Array.from({ length: lengths.reduce((a, b) => a + b) * WordField.count }, () => below(3));

  // Few values make many ties, which the two must settle alike.
  test.each([3, 255])("of %i values: gives one rooted tree, and the twin gives the same", async (values) => {
    const weights = Int8Array.from({ length: 2 ** 12 + 44 }, () => below(values) - (values >> 1));
    const model = { bits: 12, classes: 44, scale: 1, weights };
    const found = await new (core().TransitionParser)(spec, model).parse({ lengths, words }, 2);
    expect(await transitionParserInJavaScript(spec, model).parse({ lengths, words })).toEqual(found);
    let start = 0;
    for (const length of lengths) expect(isTree([...found.heads.subarray(start, (start += length))])).toBe(true);
    expect(found.readings.includes(1)).toBe(system === "swap");
  });
});
