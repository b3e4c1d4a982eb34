/** The likeliest labels of rows of scores: the twin of `rank` in core/analysis/word_labels.cc. */
import { RANKED, type Ranking } from "../analysis.js";
import { largest, softmax } from "./rows.js";
import { rowOf, type Matrix } from "./scorer.js";

/** A label this far below the best, in log-odds, has about a millionth of its probability. */
export const NEGLIGIBLE_LOG_ODDS = 13.75;

export const emptyRanking = (rows: number): Ranking => ({
  labels: new Int32Array(rows * RANKED).fill(-1),
  probabilities: new Float32Array(rows * RANKED),
});

/** Writes the likeliest labels of some scores into a row of the ranking. */
export function rank(scores: Float32Array, { labels, probabilities: best }: Ranking, row: number): void {
  const least = Math.fround(largest(scores) - NEGLIGIBLE_LOG_ODDS);
  const nearLabels: number[] = [];
  for (let label = 0; label < scores.length; label++) if (scores[label] > least) nearLabels.push(label);
  const { probabilities } = softmax(nearLabels.map((label) => scores[label]));
  const first = row * RANKED;
  const last = (row + 1) * RANKED - 1;
  for (let i = 0; i < nearLabels.length; i++) {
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

export function rankingOf(scores: Matrix): Ranking {
  const ranking = emptyRanking(scores.rows);
  for (let row = 0; row < scores.rows; row++) rank(rowOf(scores, row), ranking, row);
  return ranking;
}

/** Copies `count` rows, from row `from` of the source to row `to` of the target. */
export function copyRanks(source: Ranking, from: number, count: number, target: Ranking, to: number): void {
  target.labels.set(source.labels.subarray(from * RANKED, (from + count) * RANKED), to * RANKED);
  target.probabilities.set(source.probabilities.subarray(from * RANKED, (from + count) * RANKED), to * RANKED);
}
