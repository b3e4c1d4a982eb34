/** The passes that treat a dropped subject as an argument. */
import type { Frame } from "@hondo/sentence";
import { partsOfLabel } from "../role-labels.js";
import { nullSubjectOf, type FramedClauses } from "./clauses.js";

/** Gives a null subject its person and number. In a periphrasis, the finite verb may be some clauses up. */
export function addNullSubjectAgreement(frame: Frame, clause: number, clauses: FramedClauses): void {
  const subject = nullSubjectOf(frame);
  if (!subject) return;
  let finite = clause;
  while (finite && !clauses.finiteVerbOf(finite)) finite = clauses.headOf(finite);
  if (finite) Object.assign(subject, clauses.agreementOf(clauses.finiteVerbOf(finite)));
}

/** A labeller of words cannot find a subject that is no word, so the tree must show where one is dropped. */
export function addNullSubject(frame: Frame, clause: number, clauses: FramedClauses): void {
  const verb = clauses.hasNullSubjects ? 0 : clauses.subjectlessVerbOf(clause);
  if (!verb) return;
  const label = partsOfLabel(clauses.usualLabelsOf(frame)[0]);
  if (!frame.args.some(({ role, via }) => role === label.role || via === "coordination"))
    frame.args.unshift({ ...label, head: null, words: [], ...clauses.agreementOf(verb), added: true });
}
