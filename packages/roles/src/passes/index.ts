/** The passes that make frames whole. They add from the dependency tree what treebanks of roles leave unsaid. */
import { passesOf, type Language, type Pass, type PassTable } from "@hondo/languages";
import type { Frame, Word } from "@hondo/sentence";
import { splitCausative } from "./causatives.js";
import { FramedClauses } from "./clauses.js";
import { addCliticRoles, joinDoubledClitics } from "./clitics.js";
import { addGovernedArguments } from "./governed.js";
import { addNegationAndModality } from "./negation-and-modality.js";
import { addNullSubject, addNullSubjectAgreement } from "./null-subjects.js";
import { addAntecedents, addSharedObject, addUnderstoodSubject } from "./understood.js";

const FRAME_PASSES: PassTable<"frames", (frame: Frame, clauses: FramedClauses) => void> = {
  causatives: splitCausative,
  "null-subject-agreement": addNullSubjectAgreement,
  "clitic-doubling": joinDoubledClitics,
  antecedents: addAntecedents,
  "governed-arguments": addGovernedArguments,
  "understood-subjects": addUnderstoodSubject,
  "null-subjects": addNullSubject,
  "clitic-roles": addCliticRoles,
  "shared-objects": addSharedObject,
  "negation-and-modality": addNegationAndModality,
};

/** Nouns have no clause to complete their frames from, and an auxiliary's frame is meant to be empty. */
const isMainVerb = ({ upos, feats, deprel = "" }: Word): boolean =>
  (upos === "VERB" || upos === "AUX" || feats.VerbForm === "Part") && !deprel.startsWith("aux");

/** Changes the frames. The words have a tree of Universal Dependencies. */
export function completeFrames(
  frames: Frame[],
  words: readonly Word[],
  language: Language,
  hasNullSubjects: boolean,
  passes: readonly Pass[] = passesOf(language),
): void {
  if (frames.length === 0) return;
  const clauses = new FramedClauses(words, language, frames, hasNullSubjects);
  for (const { name } of passes) {
    const run = FRAME_PASSES[name];
    // A pass may add frames, so it goes through a copy of the list.
    if (run)
      for (const frame of frames.filter(({ predicate }) => isMainVerb(words[predicate - 1]))) run(frame, clauses);
  }
}
