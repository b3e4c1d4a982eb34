/** The parsing history of a gold tree, which the bottom-up parsers learn from (section 5.3.1, Table 5.1). */
import { seeded } from "@hondo/collections";
import { RULES, type Outline } from "@hondo/sentence";

/** The label of a pair that is not reduced. The others are the rules' numbers. */
export const NO_REDUCTION = RULES.length;

/** A window is two neighbours with `context` leaves on each side, or -1 past the edge. It had its label for `steps` steps. */
interface Point {
  window: number[];
  label: number;
  steps: number;
}

/**
 * Without context, each step reduces every pair whose phrase has both of its daughters. With context, a step reduces
 * a random part of those: the parser takes one pair at a time, and must know contexts that are only partly reduced.
 */
export function historyOf({ leaves, constituents }: Outline, context: number): Point[] {
  const phrases = new Map(constituents.map((phrase) => [phrase.first * leaves.length + phrase.last, phrase]));
  const points = new Map<string, Point>();
  const random = seeded(leaves.length, ...constituents.map(({ head }) => head));
  let row = leaves.map((_, leaf) => ({ first: leaf, last: leaf, head: leaf }));
  while (row.length > 1) {
    const made = row.slice(1).map((right, i) => phrases.get(row[i].first * leaves.length + right.last));
    made.forEach((phrase, i) => {
      const window: number[] = [];
      for (let at = i - context; at <= i + 1 + context; at++)
        window.push(at >= 0 && at < row.length ? row[at].head : -1);
      const label = phrase ? RULES.indexOf(phrase.rule) : NO_REDUCTION;
      const key = `${window.join()} ${label}`;
      points.set(key, { window, label, steps: (points.get(key)?.steps ?? 0) + 1 });
    });
    const draws = made.map((phrase) => (phrase ? (context > 0 ? random() : 0) : Infinity));
    const threshold = Math.max(0.5, Math.min(...draws));
    const taken = made.map((phrase, i) => (draws[i] <= threshold ? phrase : undefined));
    row = row.flatMap((node, i) => (i > 0 && taken[i - 1] ? [] : (taken[i] ?? node)));
  }
  return [...points.values()];
}
