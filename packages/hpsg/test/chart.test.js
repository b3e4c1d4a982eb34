/** The native chart against an enumeration of all trees that the TypeScript grammar admits. */
import { HpsgGrammar, leafTraits } from "@hondo/hpsg";
import { core } from "@hondo/native-cky";
import { headIsLeft, RULES } from "@hondo/treebank";
import { expect, test } from "vitest";
import { errorsIn, seeded } from "../../../test/support.js";

const LEXICON = [
  ["v", "ve"],
  ["v", "ha"],
  ["n", "mar"],
  ["p", "se"],
  ["p", "que"],
  ["s", "en"],
  ["f", ","],
  ["c", "y"],
  ["n"],
];

function randomProblem(size, random) {
  const entries = [];
  while (entries.length < size) {
    const mayBeNull = entries.length < size - 1 && entries.at(-1)?.length !== 1;
    entries.push(LEXICON[Math.floor(random() * (LEXICON.length - (mayBeNull ? 0 : 1)))]);
  }
  // One rule is made tempting, so that its conditions bind.
  const favourite = Math.floor(random() * 13);
  const draw = (length) =>
    Float32Array.from({ length }, (_, i) => Math.floor(random() * 30) + (i % 13 === favourite ? 25 : 0));
  const scores = { spans: draw(size * size * 13), attachments: draw(size * size * 13), roots: draw(size) };
  const traits = Uint8Array.from(entries, ([category, ...forms]) => leafTraits(category, forms));
  const grammar = new HpsgGrammar(traits);
  const leaf = (i) => ({ expression: grammar.leaf(i), score: 0 });
  const join = (rule, left, right) => {
    const expression = grammar.combine(RULES[rule], left.expression, right.expression);
    if (!expression) return undefined;
    const dependent = (headIsLeft(RULES[rule]) ? right : left).expression.head;
    const own =
      scores.spans[(expression.first * size + expression.last) * 13 + rule] +
      scores.attachments[(dependent * size + expression.head) * 13 + rule];
    return { expression, score: left.score + right.score + own };
  };
  const total = ({ expression, score }) =>
    expression.awaitsConjunct ? -Infinity : score + scores.roots[expression.head];
  return { entries, traits, scores, leaf, join, total };
}

function everyTree(problem, first, end) {
  if (end - first === 1) return [problem.leaf(first)];
  const trees = [];
  for (let split = first + 1; split < end; split++) {
    const rights = everyTree(problem, split, end);
    for (const left of everyTree(problem, first, split)) {
      for (const right of rights) trees.push(...RULES.flatMap((_, rule) => problem.join(rule, left, right) ?? []));
    }
  }
  return trees;
}

/** Rebuilds the chart's answer with `leaf` and `join`. */
function replay(phrases, size, leaf, join) {
  let at = 0;
  const build = (first, end) => {
    if (end - first === 1) return leaf(first);
    const [rule, split] = phrases.subarray(at, (at += 2));
    return join(rule, build(first, split), build(split, end));
  };
  return build(0, size);
}

test.each([
  [1, 20],
  [2, 200],
  [3, 300],
  [4, 300],
  [5, 120],
  [6, 6],
])("finds the best trees over %i leaves", (size, trials) => {
  const random = seeded(size);
  for (let trial = 0; trial < trials; trial++) {
    const problem = randomProblem(size, random);
    const totals = Float64Array.from(everyTree(problem, 0, size), problem.total)
      .filter(Number.isFinite)
      .sort()
      .reverse();
    for (const trees of [1, 7]) {
      const found = core().parseChart(problem.traits, problem.scores, { trees });
      expect(found.map(({ score }) => score)).toEqual([...totals.subarray(0, trees)]);
      expect(new Set(found.map(({ phrases }) => phrases.join())).size).toBe(found.length);
      for (const { phrases, score } of found)
        expect(problem.total(replay(phrases, size, problem.leaf, problem.join))).toBe(score);
    }
  }
});

test.each([{}, { width: 8, margin: 10 }, { width: 1, margin: 0 }])(
  "makes no structural error on random scores, with beam %o",
  (beam) => {
    const random = seeded(11);
    const used = new Set();
    for (let trial = 0; trial < 300; trial++) {
      const { entries, traits, scores } = randomProblem(2 + (trial % 14), random);
      const words = [];
      const leaf = (i) => ({ words: entries[i].slice(1).map((form) => words.push({ form })), supertag: entries[i][0] });
      const join = (rule, ...children) => (used.add(rule), { rule: RULES[rule], children });
      expect(
        errorsIn([
          { hpsg: replay(core().parseChart(traits, scores, beam)[0].phrases, entries.length, leaf, join), words },
        ]),
      ).toEqual([]);
    }
    expect(used.size).toBe(13);
  },
);
