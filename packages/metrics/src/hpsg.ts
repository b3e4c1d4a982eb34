/**
 * The global measures of Chiruzzo, "Statistical Deep Parsing for Spanish", section 5.2, and those of supertags.
 * Where both sides have the same leaves, these F1 scores are the thesis's accuracies.
 */
import type { PlacedTree } from "./placed-trees.js";
import { overlap, overlapBy, type Score } from "./score.js";

type Items = (tree: PlacedTree) => [place: string, label: string][];

const ITEMS: Record<string, Items> = {
  Cons: ({ constituents, span }) => constituents.map(({ first, last, rule }) => [span(first, last), rule]),
  Dep: ({ attachments, span }) =>
    attachments.map(({ governor, rule }, leaf) => [`${span(leaf)} ${span(governor)}`, rule]),
  SRL: ({ arcs, span }) =>
    arcs.map(({ leaf, predicate, argument }) => [`${span(leaf)} ${span(predicate)}`, argument.role]),
};

export function hpsgScores(
  gold: readonly PlacedTree[],
  system: readonly PlacedTree[],
  withRoles: boolean,
): Record<string, Score> {
  const scores: Record<string, Score> = {};
  for (const [kind, items] of Object.entries(ITEMS)) {
    if (kind === "SRL" && !withRoles) continue;
    const expected = gold.flatMap(items);
    const found = system.flatMap(items);
    scores[`U-${kind}`] = overlapBy(expected, found, 0);
    scores[`L-${kind}`] = overlapBy(expected, found, 0, 1);
  }
  const tags = (trees: readonly PlacedTree[], field: "supertag" | "predicted"): string[] =>
    trees.flatMap(({ leaves, span }) => leaves.map((leaf, i) => `${span(i)} ${leaf[field] ?? ""}`));
  scores.Supertags = overlap(tags(gold, "supertag"), tags(system, "supertag"));
  if (system[0].leaves[0].predicted !== undefined)
    scores.Supertagger = overlap(tags(gold, "supertag"), tags(system, "predicted"));
  return scores;
}
