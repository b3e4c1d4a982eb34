/** Features of a mention and a possible antecedent: the twin of core/linking/pair_features.cc. */
import { ComparisonField, ComparisonKind, type LinkSpec } from "./types.js";

const DISTANCE_LIMITS = [0, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89];

function outcomeOf(kind: number, a: number, b: number, last: number): number {
  if (kind === ComparisonKind.own) return Math.max(0, a);
  if (kind === ComparisonKind.other) return Math.max(0, b);
  if (kind === ComparisonKind.equal) return a === 0 || b === 0 ? (last < 2 ? 0 : 2) : Number(a === b);
  if (kind === ComparisonKind.distance) return DISTANCE_LIMITS.filter((limit) => ((a - b) | 0) > limit).length;
  const shared = a & b;
  return (shared & (shared - 1)) === 0 ? 0 : 1 + Number(shared === a) + 2 * Number(shared === b);
}

/** Gives each feature's number of ids. */
export function featureSizes({ comparisons }: Pick<LinkSpec, "comparisons">): number[] {
  const sizes: number[] = [];
  for (let at = 0; at < comparisons.length; at += ComparisonField.count) {
    const feature = comparisons[at + ComparisonField.feature];
    sizes[feature] = (sizes[feature] ?? 1) * comparisons[at + ComparisonField.size];
  }
  return sizes;
}

/** Gives the id of each of the first `count` features, within that feature's own ids. */
export function pairIds(spec: LinkSpec, traits: Int32Array, mention: number, other: number, count: number): number[] {
  const { comparisons } = spec;
  const ids = new Array<number>(count).fill(0);
  for (let at = 0; at < comparisons.length && comparisons[at] < count; at += ComparisonField.count) {
    const feature = comparisons[at + ComparisonField.feature];
    const size = comparisons[at + ComparisonField.size];
    const a = traits[mention * spec.traits + comparisons[at + ComparisonField.own]];
    const b = traits[other * spec.traits + comparisons[at + ComparisonField.other]];
    const outcome = outcomeOf(comparisons[at + ComparisonField.kind], a, b, size - 1);
    ids[feature] = ids[feature] * size + Math.min(outcome, size - 1);
  }
  return ids;
}
