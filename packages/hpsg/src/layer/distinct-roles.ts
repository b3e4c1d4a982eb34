/** Keeps a predicate from having a core role twice. */
import { RANKED, type Ranking } from "@hondo/native-cky";
import { isCoreRole } from "@hondo/sentence";

/** A leaf that may be an argument. `label` is its class of the `role` head, and `row` its row in that head's ranking. */
export interface Claim {
  row: number;
  label: number;
  /** Leaves with the same scope share their roles out: those of one predicate, with its clitics apart, since they may double. */
  scope: number;
}

const choicesOf = ({ labels }: Ranking, row: number): number[] => [
  ...labels.subarray(row * RANKED, (row + 1) * RANKED),
];

/** Changes the labels. The surer of two claims wins, and the other gets its likeliest role that is still open, or class 0. */
export function shareRoles(claims: readonly Claim[], ranking: Ranking, roles: readonly (string | undefined)[]): void {
  const core = claims.filter(({ label }) => isCoreRole(roles[label] ?? ""));
  const isRival = (claim: Claim): boolean =>
    core.some((other) => other !== claim && other.scope === claim.scope && roles[other.label] === roles[claim.label]);
  if (!core.some(isRival)) return;
  const keyOf = ({ scope }: Claim, label: number): string => `${scope} ${roles[label] ?? ""}`;
  const taken = new Set(core.map((claim) => keyOf(claim, claim.label)));
  const sureness = (claim: Claim): number =>
    choicesOf(ranking, claim.row).reduce(
      (sum, label, i) =>
        sum + (roles[label] === roles[claim.label] ? ranking.probabilities[claim.row * RANKED + i] : 0),
      0,
    );
  const won = new Set<string>();
  for (const claim of core.sort((a, b) => sureness(b) - sureness(a))) {
    if (won.has(keyOf(claim, claim.label)))
      claim.label = choicesOf(ranking, claim.row).find((label) => label >= 0 && !taken.has(keyOf(claim, label))) ?? 0;
    if (isCoreRole(roles[claim.label] ?? "")) for (const set of [won, taken]) set.add(keyOf(claim, claim.label));
  }
}
