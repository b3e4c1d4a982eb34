/** Reads every clause of a sentence, from the top down. */
import { cuesOf } from "../tree/cues.js";
import { childOf, hasCue } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { findClauses, standsUnderParent, type Clause } from "./clauses.js";
import { findFrames } from "./frames.js";
import { assignNegations } from "./negation.js";
import { scopeOf } from "./scope.js";
import { findSettings, type Setting } from "./settings.js";
import { standingOf, type Reading } from "./status.js";
import { subjectOf } from "./subjects.js";
import { tenseOf } from "./tense.js";

function conditionOf(
  { clause, above, scope, tense }: Pick<Reading, "clause" | "above" | "scope" | "tense">,
  settings: readonly Setting[],
): Setting | undefined {
  const holds: Record<Setting["kind"], boolean> = {
    condition: true,
    when: (scope.force !== undefined && tense !== "past") || tense === "future",
    without: scope.force === "forbidden",
    source: false,
  };
  const own = settings.find(({ kind }) => kind === "condition") ?? settings.find(({ kind }) => holds[kind]);
  if (own !== undefined || !above?.condition) return own;
  const isBefore = above.condition.range.last < above.clause.head.id;
  const isOwnPoint = childOf(clause.head, "nsubj") !== undefined && hasCue(childOf(clause.head, "cc"), "but");
  const isCovered = standsUnderParent(clause) || (clause.head.relation === "conj" && isBefore && !isOwnPoint);
  return isCovered && above.condition.head !== clause.head ? above.condition : undefined;
}

export function readClauses(tree: Tree): Reading[] {
  const cues = cuesOf(tree);
  const frames = findFrames(tree);
  tree.measure();
  const clauses = findClauses(tree, frames);
  assignNegations(cues, tree, clauses);
  const allSettings = findSettings(cues, tree, clauses);
  const readings = new Map<Clause, Reading>();
  for (const clause of clauses.values()) {
    const above = clause.parent && readings.get(clause.parent);
    const settings = allSettings.get(clause) ?? [];
    const scope = scopeOf(clause, above?.scope, tree);
    const tense = tenseOf(clause, above?.tense);
    const subject = subjectOf(clause, above?.subject, tree);
    const condition = conditionOf({ clause, above, scope, tense }, settings);
    const { status, source, place } = standingOf(
      { clause, above, scope, tense, subject, condition },
      settings,
      tree,
      clauses,
    );
    readings.set(clause, { clause, above, scope, tense, subject, condition, status, source, place });
  }
  return [...readings.values()];
}
