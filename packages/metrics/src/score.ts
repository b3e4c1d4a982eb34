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

const percent = (part: number, whole: number): number => (whole === 0 ? 0 : (100 * part) / whole);

export function score(gold: number, system: number, correct: number): Score {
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

/** Compares items by some of their fields, which are given by their indices. */
export function overlapBy(gold: readonly string[][], system: readonly string[][], ...fields: number[]): Score {
  const keyOf = (item: readonly string[]): string => fields.map((field) => item[field]).join("\t");
  return overlap(gold.map(keyOf), system.map(keyOf));
}

/** These are percentages. The macro measures are means over the labels that the gold or the system has. */
export interface Classification {
  accuracy: number;
  macroPrecision: number;
  macroRecall: number;
  macroF1: number;
}

/** Each pair is a gold label and the system's, which is undefined where the system missed the item. */
export function classification(pairs: readonly (readonly [string, string | undefined])[]): Classification {
  const count = (test: (pair: readonly [string, string | undefined]) => boolean): number => pairs.filter(test).length;
  const labels = [...new Set(pairs.flat())].filter((label) => label !== undefined);
  const scores = labels.map((label) =>
    score(
      count(([gold]) => gold === label),
      count(([, found]) => found === label),
      count(([gold, found]) => gold === label && found === label),
    ),
  );
  const correct = count(([gold, found]) => gold === found);
  const mean = (measure: "precision" | "recall" | "f1"): number =>
    scores.reduce((total, one) => total + one[measure] / scores.length, 0);
  return {
    accuracy: percent(correct, pairs.length),
    macroPrecision: mean("precision"),
    macroRecall: mean("recall"),
    macroF1: mean("f1"),
  };
}
