import { core } from "@hondo/native-cky";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support.js";

function isTree(heads) {
  const reachesRoot = (word, steps = 0) => word === 0 || (steps < heads.length && reachesRoot(heads[word], steps + 1));
  return heads.filter((head) => head === 0).length === 1 && heads.every((_, word) => reachesRoot(word));
}

function* allTrees(size, heads = [-1]) {
  if (heads.length < size) for (let head = 0; head < size; head++) yield* allTrees(size, [...heads, head]);
  else if (isTree(heads)) yield heads;
}

test.each([2, 3, 4, 5, 6, 7])("finds the best single-rooted tree over %i nodes", (size) => {
  const random = seeded(size);
  const trees = [...allTrees(size)];
  expect(trees).toHaveLength((size - 1) ** (size - 2));
  for (let trial = 0; trial < 150; trial++) {
    // Whole numbers make ties, and a tempting root makes the single-root condition bind.
    const scores = Float32Array.from(
      { length: size * size },
      (_, i) => Math.floor(random() * 20) + (i % size === 0 ? (trial % 3) * 10 : 0),
    );
    const total = (heads) => heads.reduce((sum, head, word) => sum + (word > 0 ? scores[word * size + head] : 0), 0);
    const found = [...core().spanningTree(scores)];
    expect(isTree(found)).toBe(true);
    expect(total(found)).toBe(Math.max(...trees.map(total)));
  }
});

test("gives a tree for the longest sentence, with random or equal scores", () => {
  for (const score of [seeded(1), () => 0]) {
    expect(isTree([...core().spanningTree(Float32Array.from({ length: 1024 * 1024 }, score))])).toBe(true);
  }
});

test.each([4, 5, 6])("over %i nodes, crossing arcs stay only if they beat the best projective tree clearly", (size) => {
  const random = seeded(size);
  const spansOf = (heads) => heads.slice(1).map((head, i) => [head, i + 1].sort());
  const isProjective = (heads) =>
    !spansOf(heads).some(([a, b]) => spansOf(heads).some(([c, d]) => a < c && c < b && b < d));
  const trees = [...allTrees(size)];
  const outcomes = new Set();
  for (let trial = 0; trial < 150; trial++) {
    const scores = Float32Array.from({ length: size * size }, () => Math.floor(random() * 40));
    const total = (heads) => heads.reduce((sum, head, word) => sum + (word > 0 ? scores[word * size + head] : 0), 0);
    const [best, plain] = [trees, trees.filter(isProjective)].map((some) => Math.max(...some.map(total)));
    const found = [...core().dependencyTree(scores)];
    expect([isTree(found), total(found), isProjective(found)]).toEqual(
      best - plain > 6 ? [true, best, false] : [true, plain, true],
    );
    outcomes.add(Math.sign(best - plain) + Number(best - plain > 6));
  }
  expect(outcomes.size).toBe(3);
});
