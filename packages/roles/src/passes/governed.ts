/** Adds a subject, an agent or an object that the dependency tree shows, and that the labeller passed over. */
import type { Frame } from "@hondo/sentence";
import { partsOfLabel } from "../role-labels.js";
import { argumentWith, hasRole, type FramedClauses } from "./clauses.js";

function usualLabelOf(word: number, frame: Frame, clauses: FramedClauses): string | undefined {
  if (clauses.isSubject(word)) return clauses.usualLabelsOf(frame)[0];
  if (clauses.deprelOf(word) === "obl:agent") return clauses.language.frames?.classes ? "arg0-agt" : "arg0";
  return clauses.isClitic(word) ? undefined : clauses.usualLabelsOf(frame)[1];
}

/** Such a word gets its usual role, unless another argument has that. */
export function addGovernedArguments(frame: Frame, clause: number, clauses: FramedClauses): void {
  for (let word = clauses.firstUnder(clause); word; word = clauses.nextBeside(word)) {
    const deprel = clauses.deprelOf(word);
    if (deprel !== "obj" && deprel !== "obl:agent" && !clauses.isSubject(word)) continue;
    if (argumentWith(frame, word) || clauses.hasRelativeType(word)) continue;
    const label = usualLabelOf(word, frame, clauses);
    if (label === undefined || hasRole(frame, partsOfLabel(label).role)) continue;
    frame.args.push({ ...partsOfLabel(label), head: word, words: clauses.runUnder(word), added: true });
  }
}
