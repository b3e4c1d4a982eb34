/** The decoders that start from a head's scores refuse what does not fit. test/twins.test.js checks their results. */
import { core } from "@hondo/native-cky";
import { expect, test } from "vitest";

const { dependencyTree, treesOfLikelyHeads, treePaths, likelyGovernors, parseLeaves } = core();
const ints = (...values) => Int32Array.from(values);
const floats = (length) => new Float32Array(length);
const likely = { count: 1, heads: ints(0, 0), scores: floats(2) };
const trees = { lengths: ints(3), heads: ints(0, 0, 1), relations: ints(0, 0, 1) };
const leaves = { arcs: floats(9), rules: floats(4 * 13), spans: { places: ints(1), classes: floats(14) } };
const prior = { leaves: new Int32Array(12), tree: ints(1, 0, -1, 0, 0, -1), penalty: 1, verbCategory: 0 };
const parse = (changes, traits = new Uint8Array(2)) => parseLeaves(traits, { ...leaves, ...changes }, {});

test("each takes what does fit", () => {
  expect([...treesOfLikelyHeads(ints(2), likely)]).toEqual([-1, 0]);
  expect(treePaths(trees, ints(1, 2), 7)).toHaveLength(5);
  expect(parse({})).toHaveLength(1);
});

test.each([
  ["arcs that are not square", () => dependencyTree(floats(5)), /square/],
  ["too few likely heads", () => treesOfLikelyHeads(ints(3), likely), /each row needs/],
  ["a head beyond its sentence", () => treesOfLikelyHeads(ints(2), { ...likely, heads: ints(0, 2) }), /outside/],
  ["a score that is none", () => treesOfLikelyHeads(ints(2), { ...likely, scores: floats(2).fill(NaN) }), /not finite/],
  ["heads in a cycle", () => treePaths({ ...trees, heads: ints(0, 2, 1) }, ints(1, 2), 7), /no tree/],
  ["a pair beyond the batch", () => treePaths(trees, ints(1, 3), 7), /outside/],
  ["a table without rows", () => treePaths(trees, ints(1, 2), 0), /needs a row/],
  ["a prior in a cycle", () => likelyGovernors({ arcs: floats(9), prior }), /no tree/],
  ["a prior of another size", () => likelyGovernors({ arcs: floats(16), prior }), /each leaf/],
  ["too few traits", () => parse({}, new Uint8Array(1)), /traits/],
  ["too few rules", () => parse({ rules: floats(13) }), /13 scores/],
  ["a span beyond its sentence", () => parse({ spans: { ...leaves.spans, places: ints(4) } }), /outside/],
])("%s is refused", (_, call, message) => {
  expect(call).toThrow(message);
});
