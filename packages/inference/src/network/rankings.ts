/** Reads the network's rankings of labels. */
import { RANKED, type Ranking } from "@hondo/native-cky";

/** The rankings of token heads, by the heads' names. */
export type Rankings = Readonly<Record<string, Ranking>>;

/** Picks the best label of the likeliest group, such as the best features of the likeliest tag. */
export function bestOfGroup(
  { labels, probabilities }: Ranking,
  row: number,
  groupOfLabel: readonly (string | undefined)[],
): number {
  const first = row * RANKED;
  let best = Math.max(labels[first], 0);
  if (probabilities[first] >= 0.5) return best;
  let bestTotal = 0;
  for (let i = first; i < first + RANKED && labels[i] >= 0; i++) {
    let total = 0;
    for (let j = i; j < first + RANKED && labels[j] >= 0; j++)
      if (groupOfLabel[labels[j]] === groupOfLabel[labels[i]]) total += probabilities[j];
    if (total <= bestTotal) continue;
    best = labels[i];
    bestTotal = total;
  }
  return best;
}
