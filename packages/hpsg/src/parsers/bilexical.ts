/** Counts how pairs of words are reduced (sections 5.3.1 and 5.3.2). core/decoders/bilexical.cc reads the counts. */
import { hash, memoise, mix } from "@hondo/collections";
import type { BilexicalTable } from "@hondo/native-cky";
import { outline, type Outline, type Sentence } from "@hondo/sentence";
import { keyOf } from "@hondo/text";
import { CATEGORIES } from "../lexicon.js";
import { historyOf, NO_REDUCTION } from "./history.js";

export const wordKey = memoise((form) => hash(keyOf(form)));

/** Gives each leaf one key as a word, and one as a part of speech. */
export function leafKeys({ words }: Sentence, { leaves }: Outline): { words: Int32Array; categories: Int32Array } {
  return {
    words: Int32Array.from(leaves, (leaf) => leaf.words.reduce((key, id) => mix(key, wordKey(words[id - 1].form)), 0)),
    categories: Int32Array.from(leaves, ({ supertag }) => CATEGORIES.indexOf(supertag[0])),
  };
}

/** The key of a window. Each bit of the pattern puts one leaf's part of speech in the place of its word. */
export function windowKey(
  window: readonly number[],
  pattern: number,
  { words, categories }: ReturnType<typeof leafKeys>,
): number {
  let key = pattern + 1;
  for (let i = 0; i < window.length; i++)
    key = mix(key, window[i] < 0 ? -1 : ((pattern >> i) & 1 ? categories : words)[window[i]]);
  return key;
}

function forEachKey(
  sentences: readonly Sentence[],
  context: number,
  visit: (key: number, label: number, steps: number) => void,
): void {
  for (const sentence of sentences) {
    if (!sentence.hpsg) continue;
    const tree = outline(sentence.hpsg);
    const keys = leafKeys(sentence, tree);
    for (const { window, label, steps } of historyOf(tree, context)) {
      for (let pattern = 0; pattern < 1 << window.length; pattern++)
        visit(windowKey(window, pattern, keys), label, steps);
    }
  }
}

/** Keeps the commonest keys, up to the limit. Keys that are tied at the limit are all dropped. */
function commonestKeys(seen: Int32Array, limit: number): Int32Array {
  const runs: { keys: number[]; counts: number[] } = { keys: [], counts: [] };
  for (const key of seen.sort()) {
    if (runs.keys.at(-1) === key) runs.counts[runs.counts.length - 1]++;
    else runs.counts[runs.keys.push(key) - 1] = 1;
  }
  const tooRare = Int32Array.from(runs.counts).sort().reverse().at(limit) ?? 0;
  return Int32Array.from(runs.keys.filter((_, i) => runs.counts[i] > tooRare));
}

/** Keeps at most `limit` entries. */
export function countBilexical(sentences: readonly Sentence[], context: number, limit: number): BilexicalTable {
  const seen: number[] = [];
  forEachKey(sentences, context, (key) => seen.push(key));
  const keys = commonestKeys(new Int32Array(seen), limit);
  const entries = new Map(Array.from(keys, (key, entry) => [key, entry]));
  const counts = new Int32Array(keys.length * (NO_REDUCTION + 1));
  forEachKey(sentences, context, (key, label, steps) => {
    const entry = entries.get(key);
    if (entry !== undefined) counts[entry * (NO_REDUCTION + 1) + label] += steps;
  });
  const values = new Uint8Array(2 * keys.length);
  keys.forEach((_, entry) => {
    const byRule = counts.subarray(entry * (NO_REDUCTION + 1), entry * (NO_REDUCTION + 1) + NO_REDUCTION);
    const reductions = byRule.reduce((a, b) => a + b);
    values[2 * entry] = Math.round(
      (255 * reductions) / (reductions + counts[entry * (NO_REDUCTION + 1) + NO_REDUCTION]),
    );
    values[2 * entry + 1] = byRule.indexOf(Math.max(...byRule));
  });
  return { context, keys, values };
}
