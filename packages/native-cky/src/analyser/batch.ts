/** Some sentences of a request that are encoded together, and the ranking of their labels. */
import { RANKED, type Analysis, type AnalysisRequest, type Ranking } from "../analysis.js";
import type { Decoders } from "../decoder-types.js";
import type { NetworkSpec } from "../network.js";
import { softmax } from "../scoring/rows.js";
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

const NEGLIGIBLE = Math.fround(1e-6);

export const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, i) => from + i);

export const hasGivenTree = ({ tree }: AnalysisRequest, { origin }: Member): boolean =>
  tree !== undefined && tree.heads[origin + 1] >= 0;

export const emptyRanking = (rows: number): Ranking => ({
  labels: new Int32Array(rows * RANKED).fill(-1),
  probabilities: new Float32Array(rows * RANKED),
});

/** Writes the likeliest labels of some scores into a row of the ranking. */
export function rank(scores: Float32Array, ranking: Ranking, row: number): void {
  const { probabilities } = softmax(scores);
  const likely = range(0, scores.length).filter((label) => probabilities[label] > NEGLIGIBLE);
  const best = likely.sort((a, b) => probabilities[b] - probabilities[a]).slice(0, RANKED);
  ranking.labels.set(best, row * RANKED);
  ranking.probabilities.set(
    best.map((label) => probabilities[label]),
    row * RANKED,
  );
}
