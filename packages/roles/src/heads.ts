/** The network's heads for roles: on the dependency tree, and on the leaves of the HPSG tree. */
import { NO_LABEL, answersOfTree, type Answers, type HeadPlan } from "@hondo/inference";
import {
  labelsOn,
  leafOfWords,
  predicatesOf,
  semanticArcs,
  type Frame,
  type Outline,
  type Sentence,
  type Word,
} from "@hondo/sentence";
import { NO_SENSE } from "@hondo/treebank";
import { senseClass, senseLexicon } from "./senses.js";

/** Roles are learnt on the dependency tree where there is no HPSG tree. */
const ofFrames =
  (answers: (frames: readonly Frame[], words: readonly Word[]) => Answers): HeadPlan["answers"] =>
  ({ roles: frames, words }, tree) =>
    frames && !tree && words[0].head !== undefined ? answers(frames, words) : undefined;

function frameClasses(frames: readonly Frame[], words: readonly Word[]): Answers {
  const senses = new Map(
    frames.map(({ predicate, sense }) => [predicate, sense === NO_SENSE ? undefined : senseClass(sense)]),
  );
  return { labels: words.map(({ id }) => senses.get(id)) };
}

/** A word with several roles towards one predicate has them as one label. */
function argumentLabels(frames: readonly Frame[], words: readonly Word[]): Answers {
  return {
    pairs: frames.flatMap(({ predicate }) => words.flatMap(({ id }) => [id, predicate])),
    labels: frames.flatMap((frame) => words.map(({ id }) => labelsOn(frame, id) || NO_LABEL)),
  };
}

function senses(tree: Outline, { roles }: Sentence): Answers | undefined {
  if (!roles) return undefined;
  const labels = tree.leaves.map(() => NO_LABEL);
  const leafOf = leafOfWords(tree);
  for (const { predicate, sense } of roles)
    labels[leafOf[predicate]] = sense.slice(sense.lastIndexOf(".") + 1).replace(/^0*$/, NO_LABEL);
  return { labels };
}

function roles(tree: Outline, sentence: Sentence): Answers | undefined {
  if (!sentence.roles) return undefined;
  const labels = tree.leaves.map(() => NO_LABEL);
  for (const { leaf, argument } of semanticArcs(tree, sentence.roles)) {
    if (leaf >= 0) labels[leaf] = argument.theme === undefined ? argument.role : `${argument.role}\t${argument.theme}`;
  }
  return { pairs: predicatesOf(tree).flatMap((predicate, leaf) => [leaf + 1, predicate + 1]), labels };
}

export const ROLE_HEADS: readonly HeadPlan[] = [
  {
    name: "predicate",
    kind: "token",
    hidden: 64,
    weight: 0.5,
    classes: 2,
    answers: ofFrames((frames, words) => ({
      labels: words.map(({ id }) => Number(frames.some(({ predicate }) => predicate === id))),
    })),
  },
  {
    name: "frame",
    kind: "token",
    hidden: 128,
    weight: 1,
    classes: { first: ["="], least: 1 },
    answers: ofFrames(frameClasses),
    tables: (sentences) => ({ senses: senseLexicon(sentences) }),
  },
  {
    name: "argument",
    kind: "pair",
    hidden: 192,
    paths: 4096,
    weight: 1,
    classes: { first: [NO_LABEL], least: 1 },
    answers: ofFrames(argumentLabels),
  },
  {
    onLeaves: true,
    name: "sense",
    kind: "token",
    hidden: 64,
    weight: 0.3,
    classes: { first: [NO_LABEL], least: 3 },
    answers: answersOfTree(senses),
  },
  {
    onLeaves: true,
    name: "role",
    kind: "pair",
    hidden: 192,
    weight: 1,
    classes: { first: [NO_LABEL], least: 1 },
    answers: answersOfTree(roles),
  },
];
