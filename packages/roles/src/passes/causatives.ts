/** AnCora reads "mi padre me dejó conducir" as one predicate, so that the father drives. This gives each verb its own frame. */
import { isCoreRole, type Argument, type Frame } from "@hondo/sentence";
import type { FramedClauses } from "./clauses.js";

/** Adds a frame for the causative verb that governs this one. The causer moves there, and the causee is left to control. */
export function splitCausative(frame: Frame, clause: number, clauses: FramedClauses): void {
  const verb =
    clauses.deprelOf(clause) === "xcomp" && clauses.verbFormOf(clause) === "Inf" ? clauses.headOf(clause) : 0;
  if (!verb || !clauses.language.frames?.causatives?.includes(clauses.lemmaOf(verb)) || clauses.frameOf(verb)) return;
  const causee = clauses.under(verb).find((word) => /^(?:obj|obl:arg)$/.test(clauses.deprelOf(word)));
  if (!causee) return;
  const subject = clauses.subjectOf(verb);
  const isCauser = ({ role, head, words }: Argument): boolean =>
    isCoreRole(role) && (subject ? words.includes(subject) : head === null);
  const causers = frame.args.filter(isCauser);
  frame.args = frame.args.filter((argument) => !isCauser(argument) && !argument.words.includes(causee));
  const caused: Argument = { role: "arg1", theme: "pat", head: clause, words: clauses.runUnder(clause) };
  const affected: Argument = { role: "arg2", theme: "ben", head: causee, words: clauses.runUnder(causee) };
  const args = [...causers.map((causer) => ({ ...causer, role: "arg0", theme: "cau" })), caused, affected];
  clauses.frames.splice(clauses.frames.indexOf(frame), 0, {
    predicate: verb,
    sense: `${clauses.lemmaOf(verb)}.00`,
    args: args.map((argument) => ({ ...argument, added: true })),
  });
}
