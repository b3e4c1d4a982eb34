/** Makes frames whole: adds by rule, from the dependency tree, what treebanks of roles leave unsaid. */
import type { Language } from "@hondo/languages";
import type { Frame, Word } from "@hondo/sentence";
import { splitCausative } from "./causatives.js";
import { Clauses } from "./clauses.js";
import { addClitics, joinDoubles } from "./clitics.js";
import { addGoverned } from "./governed.js";
import { addNullSubject, describeNullSubject } from "./null-subjects.js";
import { addOperators } from "./operators.js";
import { Understanding } from "./understood.js";

/** Changes the frames. The words have a tree of Universal Dependencies. `hasNulls` says that the frames come with their null subjects. */
export function completeFrames(frames: Frame[], words: readonly Word[], language: Language, hasNulls: boolean): void {
  if (frames.length === 0) return;
  const clauses = new Clauses(words, language);
  const byPredicate = new Map(frames.map((frame) => [frame.predicate, frame]));
  for (const frame of [...frames]) {
    const causative = splitCausative(frame, clauses, ({ id }) => byPredicate.has(id));
    if (!causative) continue;
    byPredicate.set(causative.predicate, causative);
    frames.splice(frames.indexOf(frame), 0, causative);
  }
  const understanding = new Understanding(clauses, ({ id }) => byPredicate.get(id));
  for (const frame of frames) {
    const { upos, feats } = words[frame.predicate - 1];
    if (upos !== "VERB" && upos !== "AUX" && feats.VerbForm !== "Part") continue;
    // An auxiliary's frame is empty, where a treebank has one at all.
    if (words[frame.predicate - 1].deprel?.startsWith("aux")) continue;
    describeNullSubject(frame, clauses);
    joinDoubles(frame, clauses);
    understanding.addAntecedents(frame);
    addGoverned(frame, clauses);
    understanding.addSubject(frame);
    if (!hasNulls) addNullSubject(frame, clauses);
    addClitics(frame, clauses);
    understanding.addObject(frame);
    addOperators(frame, clauses, ({ id }) => byPredicate.has(id));
  }
}
