/** Reads the network's rankings of labels. */
import { RANKED, type Ranking } from "@hondo/native-cky";

/**
 * The best label of the likeliest group, as the best features of the likeliest tag. `groups` gives each label's group.
 */
export function bestOfGroup(
  { labels, probabilities }: Ranking,
  row: number,
  groups: readonly (string | undefined)[],
): number {
  const first = row * RANKED;
  let best = Math.max(labels[first], 0);
  if (probabilities[first] >= 0.5) return best;
  let most = 0;
  for (let i = first; i < first + RANKED && labels[i] >= 0; i++) {
    let total = 0;
    for (let j = i; j < first + RANKED && labels[j] >= 0; j++)
      if (groups[labels[j]] === groups[labels[i]]) total += probabilities[j];
    if (total > most) [best, most] = [labels[i], total];
  }
  return best;
}
