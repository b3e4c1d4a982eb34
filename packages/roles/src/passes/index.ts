/** The passes that make frames whole. They add from the dependency tree what treebanks of roles leave unsaid. */
import { passesOf, type Language, type Pass, type PassTable } from "@hondo/languages";
import { columnsOfTrees, type Frame, type Word } from "@hondo/sentence";
import { splitCausative } from "./causatives.js";
import { FramedClauses } from "./clauses.js";
import { addCliticRoles, joinDoubledClitics } from "./clitics.js";
import { addGovernedArguments } from "./governed.js";
import { addNegationAndModality } from "./negation-and-modality.js";
import { addNullSubject, addNullSubjectAgreement } from "./null-subjects.js";
import { addAntecedents, addSharedObject, addUnderstoodSubject } from "./understood.js";

/** `clause` is the head of the predicate's clause. Most frames concern few passes, so each starts with its cheapest test. */
type FramePass = (frame: Frame, clause: number, clauses: FramedClauses) => void;

const FRAME_PASSES: PassTable<"frames", FramePass> = {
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
function isMainVerb(id: number, clauses: FramedClauses): boolean {
  const upos = clauses.uposOf(id);
  const isVerb = upos === "VERB" || upos === "AUX" || clauses.verbFormOf(id) === "Part";
  return isVerb && (!clauses.isAuxiliary(id) || clauses.deprelOf(id) === "cop");
}

export const framePassesOf = (passes: readonly Pass[]): FramePass[] =>
  passes.flatMap(({ name }) => FRAME_PASSES[name] ?? []);

/** Changes the frames of the sentence that `clauses` is at. */
export function runFramePasses(frames: Frame[], clauses: FramedClauses, passes: readonly FramePass[]): void {
  clauses.frames = frames;
  let verbal: Frame[] = [];
  let heads: number[] = [];
  for (let pass = 0, count = 0; pass < passes.length; pass++) {
    // A pass may add frames, which the later ones must see.
    if (count !== frames.length) {
      count = frames.length;
      verbal = frames.filter(({ predicate }) => isMainVerb(predicate, clauses));
      heads = verbal.map((frame) => clauses.of(frame));
    }
    for (let i = 0; i < verbal.length; i++) passes[pass](verbal[i], heads[i], clauses);
  }
}

/** Changes the frames. The words have a tree of Universal Dependencies. */
export function completeFrames(
  frames: Frame[],
  words: readonly Word[],
  language: Language,
  hasNullSubjects: boolean,
  passes: readonly Pass[] = passesOf(language),
): void {
  if (frames.length === 0) return;
  runFramePasses(frames, new FramedClauses(columnsOfTrees([words]), language, hasNullSubjects), framePassesOf(passes));
}
