/** Null subjects as arguments. */
import { splitRoleLabel, type Frame } from "@hondo/sentence";
import { agreementOf, type Clauses } from "./clauses.js";

/** Gives a null subject its person and number. In a periphrasis, the finite verb may be some clauses up. */
export function describeNullSubject(frame: Frame, clauses: Clauses): void {
  const subject = frame.args.find(({ head }) => head === null);
  for (let clause = subject && clauses.of(frame); subject && clause; clause = clauses.headOf(clause)) {
    const verb = clauses.finiteVerbOf(clause);
    if (!verb) continue;
    Object.assign(subject, agreementOf(verb));
    return;
  }
}

/** For a labeller of words, which cannot find one. */
export function addNullSubject(frame: Frame, clauses: Clauses): void {
  const verb = clauses.subjectlessVerbOf(clauses.of(frame));
  if (!verb) return;
  const label = splitRoleLabel(clauses.labelsOf(frame)[0]);
  if (!frame.args.some(({ role, via }) => role === label.role || via === "coordination"))
    frame.args.unshift({ ...label, head: null, words: [], ...agreementOf(verb), added: true });
}
