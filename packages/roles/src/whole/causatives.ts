/** AnCora reads "mi padre me dejó conducir" as one predicate, so that the father drives. This gives each verb its own frame. */
import { isCoreRole, lemmaOf, type Argument, type Frame, type Word } from "@hondo/sentence";
import type { Clauses } from "./clauses.js";

/** The causative verb's frame, if one governs this frame's verb. The causer moves to it, and the causee is left to control. */
export function splitCausative(frame: Frame, clauses: Clauses, hasFrame: (word: Word) => boolean): Frame | undefined {
  const clause = clauses.of(frame);
  const verb = clause.deprel === "xcomp" && clause.feats.VerbForm === "Inf" ? clauses.headOf(clause) : undefined;
  if (!verb || !clauses.language.frames?.causatives?.includes(lemmaOf(verb)) || hasFrame(verb)) return undefined;
  const causee = clauses.under(verb).find((word) => /^(?:obj|obl:arg)$/.test(word.deprel ?? ""));
  if (!causee) return undefined;
  const subject = clauses.subjectOf(verb)?.id;
  const isCauser = ({ role, head, words }: Argument): boolean =>
    isCoreRole(role) && (subject === undefined ? head === null : words.includes(subject));
  const causers = frame.args.filter(isCauser);
  frame.args = frame.args.filter((argument) => !isCauser(argument) && !argument.words.includes(causee.id));
  const caused: Argument = { role: "arg1", theme: "pat", head: clause.id, words: clauses.wordsUnder(clause) };
  const affected: Argument = { role: "arg2", theme: "ben", head: causee.id, words: clauses.wordsUnder(causee) };
  const args = [...causers.map((causer) => ({ ...causer, role: "arg0", theme: "cau" })), caused, affected];
  return {
    predicate: verb.id,
    sense: `${lemmaOf(verb)}.00`,
    args: args.map((argument) => ({ ...argument, added: true })),
  };
}
