/** The network's scores for the parts of HPSG trees: the twin of core/analysis/tree_scorer.cc. */
import type { ChartScores } from "../decoder-types.js";
import { RULES } from "../decoders/grammar.js";
import { softmax } from "../scoring/rows.js";
import { matrix, rowOf, type Encoding, type Matrix } from "../scoring/scorer.js";
import { range } from "./batch.js";
import type { TreePrior } from "./tree-prior.js";

const { fround } = Math;

const LOG_RULES = fround(Math.log(RULES));
const SPAN_WEIGHT = 0.5;
const UNLIKELY_ARC = -8;
const [ARCS_FOR_LEAF, CROWDED_ARC] = [32, -3.5];
const SPANS_AT_ONCE = 1 << 15;

/** The row of a sentence's first leaf after its root, and the number of those leaves. */
export interface Extent {
  base: number;
  size: number;
}

/** [first leaf * size + last leaf][rule], with the score of being no phrase after the rules'. */
export async function spanClasses(leaves: Encoding, { base, size }: Extent): Promise<Matrix> {
  const all = matrix(size * size, RULES + 1);
  for (let first = 0; first < size - 1;) {
    const [from, pairs] = [first, [] as number[]];
    for (; first < size - 1 && pairs.length < 2 * SPANS_AT_ONCE; first++)
      for (let last = first + 1; last < size; last++) pairs.push(base + first, base + last);
    const { cols, values } = await leaves.pairs("span", new Int32Array(pairs));
    // The spans from one leaf are neighbours in both.
    for (let leaf = from, at = 0; leaf < first; leaf++)
      all.values.set(values.subarray(at, (at += (size - 1 - leaf) * cols)), (leaf * size + leaf + 1) * cols);
  }
  return all;
}

/** The weighted log-odds of each rule against the span's being no phrase. */
export async function spanScores(leaves: Encoding, extent: Extent): Promise<Float32Array> {
  const { rows, cols, values } = await spanClasses(leaves, extent);
  const scores = new Float32Array(rows * RULES);
  for (let span = 0; span < rows; span++) {
    for (let rule = 0; rule < RULES; rule++)
      scores[span * RULES + rule] = SPAN_WEIGHT * fround(values[span * cols + rule] - values[span * cols + RULES]);
  }
  return scores;
}

/** The log-probability of each governor, plus that of each rule given the governor. `arcs` has the root too. */
export async function attachmentScores(
  leaves: Encoding,
  { base, size }: Extent,
  arcs: Float32Array,
  prior?: TreePrior,
): Promise<Omit<ChartScores, "spans">> {
  const [attachments, roots] = [matrix(size * size, RULES), new Float32Array(size)];
  const governors = range(1, size + 1).map((dependent) => {
    const row = rowOf({ rows: size + 1, cols: size + 1, values: arcs }, dependent);
    const { logTotal } = softmax(row);
    const scores = row.map((score) => score - logTotal);
    roots[dependent - 1] = prior?.root(dependent - 1, scores[0]) ?? scores[0];
    return scores.subarray(1).map((score, head) => prior?.attachment(dependent - 1, head, score) ?? score);
  });
  const candidates = governors.reduce((count, row) => count + row.filter((score) => score > UNLIKELY_ARC).length, 0);
  const floor = candidates > ARCS_FOR_LEAF * size ? CROWDED_ARC : UNLIKELY_ARC;
  const likely: [dependent: number, head: number][] = [];
  governors.forEach((row, dependent) => {
    row.forEach((score, head) => {
      if (score > floor) likely.push([dependent, head]);
      const scores = rowOf(attachments, dependent * size + head).fill(score > floor ? score : score - LOG_RULES);
      prior?.weighRules(dependent, head, scores);
    });
  });
  const rules = await leaves.pairs(
    "rule",
    Int32Array.from(likely.flat(), (leaf) => base + leaf),
  );
  likely.forEach(([dependent, head], i) => {
    const [{ logTotal }, scores] = [softmax(rowOf(rules, i)), rowOf(attachments, dependent * size + head)];
    rowOf(rules, i).forEach((score, rule) => (scores[rule] += fround(score - logTotal)));
  });
  return { attachments: attachments.values, roots };
}
