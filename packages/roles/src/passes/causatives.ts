/** AnCora reads "mi padre me dejó conducir" as one predicate, so that the father drives. This gives each verb its own frame. */
import { isCoreRole, lemmaOf, type Argument, type Frame } from "@hondo/sentence";
import type { FramedClauses } from "./clauses.js";

/** Adds a frame for the causative verb that governs this one. The causer moves there, and the causee is left to control. */
export function splitCausative(frame: Frame, clauses: FramedClauses): void {
  const clause = clauses.of(frame);
  const verb = clause.deprel === "xcomp" && clause.feats.VerbForm === "Inf" ? clauses.headOf(clause) : undefined;
  if (!verb || !clauses.language.frames?.causatives?.includes(lemmaOf(verb)) || clauses.frameOf(verb)) return;
  const causee = clauses.under(verb).find((word) => /^(?:obj|obl:arg)$/.test(word.deprel ?? ""));
  if (!causee) return;
  const subject = clauses.subjectOf(verb)?.id;
  const isCauser = ({ role, head, words }: Argument): boolean =>
    isCoreRole(role) && (subject === undefined ? head === null : words.includes(subject));
  const causers = frame.args.filter(isCauser);
  frame.args = frame.args.filter((argument) => !isCauser(argument) && !argument.words.includes(causee.id));
  const caused: Argument = { role: "arg1", theme: "pat", head: clause.id, words: clauses.wordsUnder(clause) };
  const affected: Argument = { role: "arg2", theme: "ben", head: causee.id, words: clauses.wordsUnder(causee) };
  const args = [...causers.map((causer) => ({ ...causer, role: "arg0", theme: "cau" })), caused, affected];
  clauses.frames.splice(clauses.frames.indexOf(frame), 0, {
    predicate: verb.id,
    sense: `${lemmaOf(verb)}.00`,
    args: args.map((argument) => ({ ...argument, added: true })),
  });
}
