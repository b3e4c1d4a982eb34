/** The passes that treat a dropped subject as an argument. */
import { splitRoleLabel, type Frame } from "@hondo/sentence";
import { agreementOf, type Clauses, type FramedClauses } from "./clauses.js";

/** Gives a null subject its person and number. In a periphrasis, the finite verb may be some clauses up. */
export function addNullSubjectAgreement(frame: Frame, clauses: Clauses): void {
  const subject = frame.args.find(({ head }) => head === null);
  for (let clause = subject && clauses.of(frame); subject && clause; clause = clauses.headOf(clause)) {
    const verb = clauses.finiteVerbOf(clause);
    if (!verb) continue;
    Object.assign(subject, agreementOf(verb));
    return;
  }
}

/** A labeller of words cannot find a subject that is no word, so the tree must show where one is dropped. */
export function addNullSubject(frame: Frame, clauses: FramedClauses): void {
  const verb = clauses.hasNullSubjects ? undefined : clauses.subjectlessVerbOf(clauses.of(frame));
  if (!verb) return;
  const label = splitRoleLabel(clauses.usualLabelsOf(frame)[0]);
  if (!frame.args.some(({ role, via }) => role === label.role || via === "coordination"))
    frame.args.unshift({ ...label, head: null, words: [], ...agreementOf(verb), added: true });
}
