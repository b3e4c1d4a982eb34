/** From the scores of the network's heads to those that the chart adds up: the twin of core/analysis/chart_scores.cc. */
import type { ChartScores, LeafArcs, LeafScores, SpanClasses } from "../decoder-types.js";
import { softmax } from "../scoring/rows.js";
import { RULES } from "./grammar.js";
import { TreePrior } from "./tree-prior.js";

const { fround } = Math;

export const SPAN_WEIGHT = 0.5;
export const SPAN_FLOOR = -5;
const LEFT_OUT_SPAN = -1e4;
const LOG_RULES = fround(Math.log(RULES));
const ARC_FLOOR = -8;
const ARCS_PER_LEAF = 32;
const CROWDED_ARC_FLOOR = -3.5;

/** [span][rule]: the weighted log-odds of each rule against the span's being no phrase, or `leftOut`. */
export function spanScores({ places, classes }: SpanClasses, size: number, leftOut: number): Float32Array {
  const scores = new Float32Array(size ** 2 * RULES).fill(leftOut);
  places.forEach((span, i) => {
    const at = i * (RULES + 1);
    for (let rule = 0; rule < RULES; rule++)
      scores[span * RULES + rule] = SPAN_WEIGHT * fround(classes[at + rule] - classes[at + RULES]);
  });
  return scores;
}

interface Governors {
  size: number;
  prior?: TreePrior;
  /** [dependent][head], as log-probabilities. */
  scores: Float32Array;
  roots: Float32Array;
  /** Only an arc above this floor has its rules scored. */
  floor: number;
}

function governorsOf({ arcs, prior: given }: LeafArcs): Governors {
  const size = Math.sqrt(arcs.length) - 1;
  const prior = given && new TreePrior(given);
  const scores = new Float32Array(size * size);
  const roots = new Float32Array(size);
  for (let dependent = 0, row = size + 1; dependent < size; dependent++, row += size + 1) {
    const { logTotal } = softmax(arcs, row, row + size + 1);
    const root = fround(arcs[row] - logTotal);
    roots[dependent] = prior?.root(dependent, root) ?? root;
    for (let head = 0; head < size; head++) {
      const score = fround(arcs[row + 1 + head] - logTotal);
      scores[dependent * size + head] = prior?.attachment(dependent, head, score) ?? score;
    }
  }
  const candidates = scores.reduce((count, score) => count + Number(score > ARC_FLOOR), 0);
  return { size, prior, scores, roots, floor: candidates > ARCS_PER_LEAF * size ? CROWDED_ARC_FLOOR : ARC_FLOOR };
}

export function likelyGovernors(leaves: LeafArcs): Int32Array {
  const { size, scores, floor } = governorsOf(leaves);
  const pairs: number[] = [];
  scores.forEach((score, arc) => {
    if (score > floor) pairs.push(Math.floor(arc / size), arc % size);
  });
  return Int32Array.from(pairs);
}

/** [dependent][head][rule]. The rules of an unlikely arc share its probability evenly. */
function attachmentScores({ size, prior, scores, floor }: Governors, rules: Float32Array): Float32Array {
  const attachments = new Float32Array(size * size * RULES);
  let at = 0;
  scores.forEach((score, arc) => {
    attachments.fill(score > floor ? score : score - LOG_RULES, arc * RULES, (arc + 1) * RULES);
    prior?.weighRules(Math.floor(arc / size), arc % size, attachments, arc * RULES);
    if (!(score > floor)) return;
    const { logTotal } = softmax(rules, at, at + RULES);
    for (let rule = 0; rule < RULES; rule++) attachments[arc * RULES + rule] += fround(rules[at++] - logTotal);
  });
  return attachments;
}

export function chartScores(leaves: LeafScores): ChartScores {
  const governors = governorsOf(leaves);
  const spans = spanScores(leaves.spans, governors.size, LEFT_OUT_SPAN);
  governors.prior?.weighSpans(spans, SPAN_FLOOR);
  return { spans, attachments: attachmentScores(governors, leaves.rules), roots: governors.roots };
}
