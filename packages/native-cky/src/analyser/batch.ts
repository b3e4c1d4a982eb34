/** Some sentences of a request that are encoded together, and the ranking of their labels. */
import { RANKED, type Analysis, type AnalysisRequest, type Ranking } from "../analysis.js";
import type { Decoders } from "../decoder-types.js";
import type { NetworkSpec } from "../network.js";
import { largest, softmax } from "../scoring/rows.js";
import type { Encoding } from "../scoring/scorer.js";

/** `index` and `origin` are its number and its first row in the request, and `start` is its first row in the batch. */
export interface Member {
  index: number;
  origin: number;
  start: number;
  length: number;
}

export interface Batch {
  network: NetworkSpec;
  decoders: Decoders;
  request: AnalysisRequest;
  members: readonly Member[];
  words: Encoding;
  /** Of the whole request, to fill in. */
  analysis: Analysis;
}

/** In log-odds against the best label: about one in a million. */
export const NEGLIGIBLE = 13.75;

export function range(from: number, to: number): number[] {
  const numbers: number[] = [];
  for (let number = from; number < to; number++) numbers.push(number);
  return numbers;
}

/** Works on all sentences at once, so that a scorer can answer their questions together. It waits for all, even if one fails. */
export async function together<T>(
  members: readonly Member[],
  work: (member: Member, i: number) => Promise<T>,
): Promise<T[]> {
  const results = members.map(work);
  await Promise.allSettled(results);
  return Promise.all(results);
}

export const hasGivenTree = ({ tree }: AnalysisRequest, { origin }: Member): boolean =>
  tree !== undefined && tree.heads[origin + 1] >= 0;

export const emptyRanking = (rows: number): Ranking => ({
  labels: new Int32Array(rows * RANKED).fill(-1),
  probabilities: new Float32Array(rows * RANKED),
});

/** Writes the likeliest labels of some scores into a row of the ranking. */
export function rank(scores: Float32Array, { labels, probabilities: best }: Ranking, row: number): void {
  const least = Math.fround(largest(scores) - NEGLIGIBLE);
  const [near, nearLabels]: number[][] = [[], []];
  for (let label = 0; label < scores.length; label++)
    if (scores[label] > least) nearLabels[near.push(scores[label]) - 1] = label;
  const { probabilities } = softmax(near);
  const [first, last] = [row * RANKED, (row + 1) * RANKED - 1];
  for (let i = 0; i < near.length; i++) {
    if (!(probabilities[i] > best[last])) continue;
    let place = last;
    for (; place > first && best[place - 1] < probabilities[i]; place--) {
      best[place] = best[place - 1];
      labels[place] = labels[place - 1];
    }
    best[place] = probabilities[i];
    labels[place] = nearLabels[i];
  }
}
