/** Counts of matches, and the measures that follow from them. */

/** `precision`, `recall` and `f1` are percentages. */
export interface Score {
  gold: number;
  system: number;
  correct: number;
  precision: number;
  recall: number;
  f1: number;
}

export function score(gold: number, system: number, correct: number): Score {
  const percent = (part: number, whole: number): number => (whole === 0 ? 0 : (100 * part) / whole);
  return {
    gold,
    system,
    correct,
    precision: percent(correct, system),
    recall: percent(correct, gold),
    f1: percent(2 * correct, gold + system),
  };
}

/** Compares two multisets. */
export function overlap(gold: readonly string[], system: readonly string[]): Score {
  const unmatched = new Map<string, number>();
  for (const item of gold) unmatched.set(item, (unmatched.get(item) ?? 0) + 1);
  let correct = 0;
  for (const item of system) {
    const left = unmatched.get(item) ?? 0;
    if (left > 0) correct++;
    unmatched.set(item, left - 1);
  }
  return score(gold.length, system.length, correct);
}
