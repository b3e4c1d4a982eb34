/** The greedy HPSG parsers: the twins of core/decoders/top_down.cc and bottom_up.cc. Their trees may be ungrammatical. */
import { preorder, type Node } from "./derivation.js";
import { headIsLeft } from "./grammar.js";

/** Of a span, the log-probability of its being a phrase. Of a pair of neighbours, how likely it is to be none. */
export interface Verdict {
  score: number;
  rule: number;
}

/** Splits a span where both parts are likeliest to be phrases, and goes on into the parts. */
export function parseTopDown(size: number, judge: (first: number, last: number) => Verdict): Int32Array {
  const scoreOf = (first: number, last: number): number => (first === last ? 0 : judge(first, last).score);
  const build = (first: number, last: number): Node => {
    if (first === last) return { rule: 0, split: 0 };
    const merit = (split: number): number => Math.fround(scoreOf(first, split - 1) + scoreOf(split, last));
    let best = last;
    for (let split = first + 1; split < last; split++) if (merit(split) > merit(best)) best = split;
    return { rule: judge(first, last).rule, split: best, left: build(first, best - 1), right: build(best, last) };
  };
  return preorder(build(0, size - 1));
}

/**
 * Reduces the pair of neighbours that is least likely to be no phrase, and goes on. It yields windows of
 * 2 + 2 * context head leaves, with -1 beyond the sentence, and is sent a verdict on each one's middle pair.
 */
export function* parseBottomUp(size: number, context: number): Generator<number[][], Int32Array, Verdict[]> {
  const row = Array.from({ length: size }, (_, leaf): Node & { first: number; head: number } => ({
    rule: 0,
    split: 0,
    first: leaf,
    head: leaf,
  }));
  const pairs: Verdict[] = [];
  for (let [from, to] = [0, size]; row.length > 1;) {
    const windows: number[][] = [];
    for (let pair = from; pair < Math.min(to, row.length - 1); pair++)
      windows.push(
        Array.from({ length: 2 + 2 * context }, (_, i) =>
          pair - context + i in row ? row[pair - context + i].head : -1,
        ),
      );
    if (windows.length > 0) pairs.splice(from, windows.length, ...(yield windows));
    const at = pairs.reduce((best, { score }, i) => (score < pairs[best].score ? i : best), 0);
    const [[{ rule }], left, right] = [pairs.splice(at, 1), row[at], row[at + 1]];
    row.splice(at, 2, {
      rule,
      split: right.first,
      left,
      right,
      first: left.first,
      head: (headIsLeft(rule) ? left : right).head,
    });
    [from, to] = [Math.max(0, at - 1 - context), at + 1 + context];
  }
  return preorder(row[0]);
}
