/** The pass `distinct-roles` on an HPSG tree: it keeps a predicate from having a core role twice. */
import { RANKED, type Ranking } from "@hondo/native-cky";
import { isCoreRole, type LeafColumns } from "@hondo/sentence";

/** Each leaf has its class of the `role` head in `labels`, and its row of that head's ranking in `slots`. */
export interface Claims {
  labels: Int32Array;
  slots: Int32Array;
  ranking: Ranking;
}

/** Each core role has a bit of its own, and any other role has none. */
export const bitOfRole = (role = ""): number => (isCoreRole(role) ? 1 << Number(role.slice(-1)) : 0);

/** Leaves of one scope must differ in their roles. A predicate's clitics have their own scope, as they may double a phrase. */
const scopeOf = (leaves: LeafColumns, leaf: number): number =>
  2 * leaves.predicate[leaf] + (leaves.ruleOf(leaf) === "clitic_head" ? 1 : 0);

const choicesOf = ({ slots, ranking }: Claims, leaf: number): Int32Array =>
  ranking.labels.subarray(slots[leaf] * RANKED, (slots[leaf] + 1) * RANKED);

/**
 * The more confident of two claims keeps its label. The other gets its likeliest role that is still free, or none.
 * `bits` has the bit of each label's role.
 */
export function makeRolesDistinct(leaves: LeafColumns, claims: Claims, bits: Int32Array): void {
  const { labels, slots, ranking } = claims;
  const taken = new Int32Array(2 * leaves.rowCount);
  const disputed = new Int32Array(2 * leaves.rowCount);
  const core: number[] = [];
  for (let leaf = 0; leaf < leaves.rowCount; leaf++) {
    const bit = bits[labels[leaf]];
    if (bit === 0) continue;
    const scope = scopeOf(leaves, leaf);
    disputed[scope] |= taken[scope] & bit;
    taken[scope] |= bit;
    core.push(leaf);
  }
  const isDisputed = (leaf: number): boolean => (disputed[scopeOf(leaves, leaf)] & bits[labels[leaf]]) !== 0;
  const confidenceOf = (leaf: number): number =>
    choicesOf(claims, leaf).reduce(
      (sum, label, i) =>
        sum + (label >= 0 && bits[label] === bits[labels[leaf]] ? ranking.probabilities[slots[leaf] * RANKED + i] : 0),
      0,
    );
  const rivals = core.filter(isDisputed).map((leaf) => ({ leaf, confidence: confidenceOf(leaf) }));
  for (const { leaf } of rivals.sort((a, b) => b.confidence - a.confidence)) {
    const scope = scopeOf(leaves, leaf);
    if (isDisputed(leaf)) disputed[scope] &= ~bits[labels[leaf]];
    else labels[leaf] = choicesOf(claims, leaf).find((label) => label >= 0 && (taken[scope] & bits[label]) === 0) ?? 0;
    taken[scope] |= bits[labels[leaf]];
  }
}
