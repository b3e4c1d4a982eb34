/** Judges a pair of words by how such pairs were reduced in training: the twin of core/decoders/bilexical.cc. */
import { mix } from "@hondo/collections";
import type { BilexicalParser, BilexicalTable } from "../decoder-types.js";
import { argmax } from "../scoring/rows.js";
import { Rule, RULES } from "./grammar.js";
import { parseBottomUp, type Verdict } from "./greedy.js";

const { fround } = Math;

export function bilexicalParser({ context, keys, values, unseenIsNone = false }: BilexicalTable): BilexicalParser {
  const entries = new Map(Array.from(keys, (key, entry) => [key, entry]));
  const exactWeight = fround(context === 0 ? 0.7 : 0.4);
  const backOffWeight = fround(context === 0 ? 0.1 : 0.04);

  function judge(window: readonly number[], words: Int32Array, categories: Int32Array): Verdict {
    const scores = new Float32Array(RULES);
    scores[Rule.headMod] = 1e-9;
    let reduced = 0;
    let counted = fround(1e-9);
    // Each bit of a pattern puts one word's category in its place.
    for (let pattern = 0; pattern < 1 << window.length; pattern++) {
      const valueAt = (leaf: number, i: number): number => ((pattern >> i) & 1 ? categories : words)[leaf];
      const entry = entries.get(
        window.reduce((key, leaf, i) => mix(key, leaf < 0 ? -1 : valueAt(leaf, i)), pattern + 1),
      );
      const weight = pattern === 0 ? exactWeight : backOffWeight;
      if (entry !== undefined || unseenIsNone) counted = fround(counted + weight);
      if (entry === undefined) continue;
      const share = fround(fround(weight * values[2 * entry]) / 255);
      scores[values[2 * entry + 1]] += share;
      reduced = fround(reduced + share);
    }
    return { score: fround(1 - fround(reduced / counted)), rule: argmax(scores) };
  }

  return {
    parse(words, categories) {
      const scores: number[] = [];
      const parser = parseBottomUp(words.length, context);
      let step = parser.next();
      while (!step.done) {
        const verdicts = step.value.map((window) => judge(window, words, categories));
        scores.push(...verdicts.map(({ score }) => score));
        step = parser.next(verdicts);
      }
      return { phrases: step.value, scores: Float32Array.from(scores) };
    },
  };
}
