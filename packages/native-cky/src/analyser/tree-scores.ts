/** The network's scores for the parts of HPSG trees: the twin of core/analysis/tree_scorer.cc. */
import type { ChartScores } from "../decoder-types.js";
import { RULES } from "../decoders/grammar.js";
import { softmax } from "../scoring/rows.js";
import { matrix, type Encoding, type Matrix } from "../scoring/scorer.js";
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

/** Visits each span of several leaves, as first leaf * size + last leaf, with the place of its scores in `values`. */
async function forEachSpan(
  leaves: Encoding,
  { base, size }: Extent,
  visit: (span: number, values: Float32Array, at: number) => void,
): Promise<void> {
  for (let first = 0; first < size - 1;) {
    const [from, pairs] = [first, [] as number[]];
    for (; first < size - 1 && pairs.length < 2 * SPANS_AT_ONCE; first++)
      for (let last = first + 1; last < size; last++) pairs.push(base + first, base + last);
    const { cols, values } = await leaves.pairs("span", new Int32Array(pairs));
    for (let leaf = from, at = 0; leaf < first; leaf++)
      for (let last = leaf + 1; last < size; last++, at += cols) visit(leaf * size + last, values, at);
  }
}

/** [span][rule], with the score of being no phrase after the rules'. */
export async function spanClasses(leaves: Encoding, extent: Extent): Promise<Matrix> {
  const all = matrix(extent.size ** 2, RULES + 1);
  await forEachSpan(leaves, extent, (span, values, at) => {
    for (let i = 0; i < all.cols; i++) all.values[span * all.cols + i] = values[at + i];
  });
  return all;
}

/** The weighted log-odds of each rule against the span's being no phrase. */
export async function spanScores(leaves: Encoding, extent: Extent): Promise<Float32Array> {
  const scores = new Float32Array(extent.size ** 2 * RULES);
  await forEachSpan(leaves, extent, (span, values, at) => {
    for (let rule = 0; rule < RULES; rule++)
      scores[span * RULES + rule] = SPAN_WEIGHT * fround(values[at + rule] - values[at + RULES]);
  });
  return scores;
}

/** Log-probabilities: [dependent][head], and of each leaf's being the root. `arcs` has the root too. */
function governorScores(
  size: number,
  arcs: Float32Array,
  prior?: TreePrior,
): [governors: Float32Array, roots: Float32Array] {
  const [governors, roots] = [new Float32Array(size * size), new Float32Array(size)];
  for (let dependent = 0, row = size + 1; dependent < size; dependent++, row += size + 1) {
    const { logTotal } = softmax(arcs, row, row + size + 1);
    const root = fround(arcs[row] - logTotal);
    roots[dependent] = prior?.root(dependent, root) ?? root;
    for (let head = 0; head < size; head++) {
      const score = fround(arcs[row + 1 + head] - logTotal);
      governors[dependent * size + head] = prior?.attachment(dependent, head, score) ?? score;
    }
  }
  return [governors, roots];
}

/** [dependent][head][rule]. The rules share an arc's probability evenly, but for the `likely` arcs, where they are yet to be added. */
function spreadOverRules(
  size: number,
  governors: Float32Array,
  prior?: TreePrior,
): { attachments: Float32Array; likely: number[] } {
  let candidates = 0;
  for (let arc = 0; arc < governors.length; arc++) if (governors[arc] > UNLIKELY_ARC) candidates++;
  const floor = candidates > ARCS_FOR_LEAF * size ? CROWDED_ARC : UNLIKELY_ARC;
  const attachments = new Float32Array(size * size * RULES);
  const likely: number[] = [];
  for (let dependent = 0, arc = 0; dependent < size; dependent++)
    for (let head = 0; head < size; head++, arc++) {
      if (governors[arc] > floor) likely.push(arc);
      const score = governors[arc] > floor ? governors[arc] : governors[arc] - LOG_RULES;
      for (let rule = 0; rule < RULES; rule++) attachments[arc * RULES + rule] = score;
      prior?.weighRules(dependent, head, attachments, arc * RULES);
    }
  return { attachments, likely };
}

/** The log-probability of each governor, plus that of each rule given the governor. */
export async function attachmentScores(
  leaves: Encoding,
  { base, size }: Extent,
  arcs: Float32Array,
  prior?: TreePrior,
): Promise<Omit<ChartScores, "spans">> {
  const [governors, roots] = governorScores(size, arcs, prior);
  const { attachments, likely } = spreadOverRules(size, governors, prior);
  const pairs = new Int32Array(2 * likely.length);
  likely.forEach((arc, i) => {
    pairs[2 * i] = base + Math.floor(arc / size);
    pairs[2 * i + 1] = base + (arc % size);
  });
  const { values } = await leaves.pairs("rule", pairs);
  likely.forEach((arc, i) => {
    const { logTotal } = softmax(values, i * RULES, (i + 1) * RULES);
    for (let rule = 0; rule < RULES; rule++)
      attachments[arc * RULES + rule] += fround(values[i * RULES + rule] - logTotal);
  });
  return { attachments, roots };
}
