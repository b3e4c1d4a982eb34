/** The greedy HPSG parsers: the twins of core/decoders/top_down.cc and bottom_up.cc. Their trees may be ungrammatical. */
import { preorder, type Node } from "./derivation.js";
import { headIsLeft } from "./grammar.js";

/** A span scores its log-probability of being a phrase. A pair of neighbours scores how likely it is to be no phrase. */
export interface Verdict {
  score: number;
  rule: number;
}

type Subtree = Node & { first: number; head: number };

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
  const row = Array.from({ length: size }, (_, leaf): Subtree => ({ rule: 0, split: 0, first: leaf, head: leaf }));
  const windowAt = (pair: number): number[] =>
    Array.from({ length: 2 + 2 * context }, (_, i) => (pair - context + i in row ? row[pair - context + i].head : -1));
  const pairs: Verdict[] = [];
  // Only the pairs from `from` up to `to` have changed since they were judged.
  for (let from = 0, to = size; row.length > 1;) {
    const windows: number[][] = [];
    for (let pair = from; pair < Math.min(to, row.length - 1); pair++) windows.push(windowAt(pair));
    if (windows.length > 0) pairs.splice(from, windows.length, ...(yield windows));
    const at = pairs.reduce((best, { score }, i) => (score < pairs[best].score ? i : best), 0);
    const [{ rule }] = pairs.splice(at, 1);
    const [left, right] = row.slice(at, at + 2);
    const { head } = headIsLeft(rule) ? left : right;
    row.splice(at, 2, { rule, split: right.first, left, right, first: left.first, head });
    from = Math.max(0, at - 1 - context);
    to = at + 1 + context;
  }
  return preorder(row[0]);
}
