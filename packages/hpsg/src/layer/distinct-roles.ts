/** The pass `distinct-roles` on an HPSG tree: it keeps a predicate from having a core role twice. */
import { RANKED, type Ranking } from "@hondo/native-cky";
import { isCoreRole } from "@hondo/sentence";

/** A leaf that may be an argument. `label` is its class of the `role` head, and `row` its row in that head's ranking. */
export interface Claim {
  row: number;
  label: number;
  /** Leaves of one scope must differ in their roles. A predicate's clitics have their own scope, as they may double a phrase. */
  scope: number;
}

const choicesOf = ({ labels }: Ranking, row: number): number[] => [
  ...labels.subarray(row * RANKED, (row + 1) * RANKED),
];

/** The more confident of two claims keeps its label. The other gets its likeliest role that is still free, or none. */
export function makeRolesDistinct(
  claims: readonly Claim[],
  ranking: Ranking,
  roles: readonly (string | undefined)[],
): void {
  const core = claims.filter(({ label }) => isCoreRole(roles[label] ?? ""));
  const isRival = (claim: Claim): boolean =>
    core.some((other) => other !== claim && other.scope === claim.scope && roles[other.label] === roles[claim.label]);
  if (!core.some(isRival)) return;
  const keyOf = ({ scope }: Claim, label: number): string => `${scope} ${roles[label] ?? ""}`;
  const taken = new Set(core.map((claim) => keyOf(claim, claim.label)));
  const confidence = (claim: Claim): number =>
    choicesOf(ranking, claim.row).reduce(
      (sum, label, i) =>
        sum + (roles[label] === roles[claim.label] ? ranking.probabilities[claim.row * RANKED + i] : 0),
      0,
    );
  const won = new Set<string>();
  for (const claim of core.sort((a, b) => confidence(b) - confidence(a))) {
    if (won.has(keyOf(claim, claim.label)))
      claim.label = choicesOf(ranking, claim.row).find((label) => label >= 0 && !taken.has(keyOf(claim, label))) ?? 0;
    if (isCoreRole(roles[claim.label] ?? "")) for (const set of [won, taken]) set.add(keyOf(claim, claim.label));
  }
}
