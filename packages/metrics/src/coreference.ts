/**
 * Scores chains of mentions as CorefUD's scorer does by default: mentions match by their heads, null subjects by their
 * clauses, and a chain of one mention does not count. The CoNLL score is the mean of the F1 of MUC (Vilain and others, "A
 * Model-Theoretic Coreference Scoring Scheme"), B³ (Bagga and Baldwin, "Algorithms for Scoring Coreference Chains") and
 * CEAF-e (Luo, "On Coreference Resolution Performance Metrics").
 */
import type { Sentence } from "@hondo/sentence";
import type { Alignment } from "./alignment.js";
import { bestPairs } from "./assignment.js";
import type { Rates } from "./conll2009.js";
import { groupBy, matchMentions, placeMentions, type PlacedMention } from "./mentions.js";
import { referenceScore } from "./references.js";

export type CoreferenceScores = Record<"MUC" | "B³" | "CEAF-e" | "CoNLL", Rates> & { refersTo?: Rates };

type Chain = readonly PlacedMention[];
/** For each chain, this has how many of its mentions lie in each chain of the other side. */
type Overlaps = Map<Chain, Map<Chain, number>>;

const sum = <T>(items: Iterable<T>, valueOf: (item: T) => number): number =>
  [...items].reduce((total, item) => total + valueOf(item), 0);
const percent = (part: number, whole: number): number => (whole === 0 ? 0 : (100 * part) / whole);

function ratesOf(precision: number, recall: number): Rates {
  return { precision, recall, f1: precision + recall === 0 ? 0 : (2 * precision * recall) / (precision + recall) };
}

const chainsOf = (mentions: readonly PlacedMention[]): Chain[] =>
  groupBy(mentions, ({ chain }) => chain).filter(({ length }) => length > 1);

function overlapsOf(
  own: readonly Chain[],
  others: readonly Chain[],
  matches: Map<PlacedMention, PlacedMention>,
): Overlaps {
  const chainOf = new Map(others.flatMap((chain) => chain.map((mention) => [mention, chain])));
  return new Map(
    own.map((chain) => {
      const counts = new Map<Chain, number>();
      for (const mention of chain) {
        const other = chainOf.get(matches.get(mention) ?? mention);
        if (other) counts.set(other, (counts.get(other) ?? 0) + 1);
      }
      return [chain, counts];
    }),
  );
}

/** This is the share of one side's links that the other side has too. */
const muc = (overlaps: Overlaps): number =>
  percent(
    sum(overlaps.values(), (counts) => sum(counts.values(), (count) => count - 1)),
    sum(overlaps.keys(), ({ length }) => length - 1),
  );

const bCubed = (overlaps: Overlaps): number =>
  percent(
    sum(overlaps, ([{ length }, counts]) => sum(counts.values(), (count) => count ** 2) / length),
    sum(overlaps.keys(), ({ length }) => length),
  );

/** Gives the summed similarity of the best pairs of chains. Each document is paired by itself. */
function ceafSimilarity(overlaps: Overlaps): number {
  const similarity = (a: Chain, b: Chain): number => (2 * (overlaps.get(a)?.get(b) ?? 0)) / (a.length + b.length);
  return sum(
    groupBy([...overlaps.keys()], ([{ document }]) => document),
    (chains) => {
      const others = new Set(chains.flatMap((chain) => [...(overlaps.get(chain)?.keys() ?? [])]));
      return sum(bestPairs(chains, [...others], similarity), (pair) => similarity(...pair));
    },
  );
}

/** There are no scores unless both sides have mentions. */
export function coreferenceScores(
  gold: readonly Sentence[],
  system: readonly Sentence[],
  alignment: Alignment,
): CoreferenceScores | undefined {
  if (![gold, system].every((sentences) => sentences.some(({ mentions }) => mentions))) return undefined;
  const { expected, found } = placeMentions(gold, system, alignment);
  const [goldChains, systemChains] = [expected, found].map(chainsOf);
  const matches = matchMentions(goldChains.flat(), systemChains.flat());
  const ofGold = overlapsOf(goldChains, systemChains, matches);
  const ofSystem = overlapsOf(systemChains, goldChains, matches);
  const similarity = ceafSimilarity(ofGold);
  const scores = {
    MUC: ratesOf(muc(ofSystem), muc(ofGold)),
    "B³": ratesOf(bCubed(ofSystem), bCubed(ofGold)),
    "CEAF-e": ratesOf(percent(similarity, systemChains.length), percent(similarity, goldChains.length)),
  };
  const mean = (measure: keyof Rates): number => sum(Object.values(scores), (rates) => rates[measure]) / 3;
  const refersTo = referenceScore(expected, found);
  return {
    ...scores,
    CoNLL: { precision: mean("precision"), recall: mean("recall"), f1: mean("f1") },
    ...(refersTo && { refersTo }),
  };
}
