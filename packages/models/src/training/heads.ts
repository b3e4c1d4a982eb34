/** The heads of the parser's network: each one's shape, its weight in the loss, and its answers in a gold sentence. */
import type { HeadSpec } from "@hondo/native-cky";
import {
  formatFeatures,
  leafOfWords,
  predicatesOf,
  RULES,
  semanticArcs,
  type Frame,
  type Outline,
  type Sentence,
  type Word,
} from "@hondo/treebank";
import { labelsOn, NO_SENSE } from "@hondo/treebank/internal";
import { boundariesOf } from "../network/boundaries.js";
import { scriptFor } from "../network/lemma-scripts.js";
import { senseClass } from "../network/senses.js";
import { Counter } from "./counter.js";

/** The label of a leaf without a sense or a role, and of a span that is no phrase. */
export const NO_LABEL = "-";

/** Rows count from the sentence's root, which is row 0. A label is a class's name, or else its number. */
export interface Answers {
  pairs?: number[];
  /** For each pair, or for each row after the root. */
  labels: (string | number | undefined)[];
}

export interface HeadPlan extends Omit<HeadSpec, "classes"> {
  weight: number;
  /** A number of classes, or how to find them: those that come first, then all that are seen at least so often. */
  classes: number | { first?: string[] | ((sentences: readonly Sentence[]) => string[]); least: number };
  /** Undefined if the sentence lacks the layer. */
  answers: (sentence: Sentence, tree: Outline | undefined) => Answers | undefined;
}

const ofWords =
  (label: (word: Word) => string | number | undefined): HeadPlan["answers"] =>
  ({ words }) => {
    const labels = words.map(label);
    return labels.some((one) => one !== undefined) ? { labels } : undefined;
  };

const ofTree =
  (answers: (tree: Outline, sentence: Sentence) => Answers | undefined): HeadPlan["answers"] =>
  (sentence, tree) =>
    tree && answers(tree, sentence);

function relations({ words }: Sentence): Answers | undefined {
  if (words[0].head === undefined) return undefined;
  return { pairs: words.flatMap(({ id, head = 0 }) => [id, head]), labels: words.map((word) => word.deprel) };
}

/** The treebank's own name for the root's relation. */
export function rootRelation(sentences: readonly Sentence[]): string {
  const roots = sentences.flatMap(({ words }) => words.find((word) => word.head === 0)?.deprel ?? []);
  return new Counter(roots).ranked().at(0) ?? "root";
}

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

function spans({ leaves, constituents }: Outline): Answers {
  const rules = new Map(
    constituents.map(({ first, last, rule }) => [first * leaves.length + last, RULES.indexOf(rule)]),
  );
  const pairs: number[] = [];
  const labels: number[] = [];
  for (let first = 0; first < leaves.length; first++) {
    for (let last = first + 1; last < leaves.length; last++) {
      pairs.push(first + 1, last + 1);
      labels.push(rules.get(first * leaves.length + last) ?? RULES.length);
    }
  }
  return { pairs, labels };
}

function rules({ constituents }: Outline): Answers {
  return {
    pairs: constituents.flatMap(({ dependent, head }) => [dependent + 1, head + 1]),
    labels: constituents.map(({ rule }) => RULES.indexOf(rule)),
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

const LEAVES = { onLeaves: true } as const;

/** The native core finds the heads by these names. */
export const HEADS: readonly HeadPlan[] = [
  {
    name: "tag",
    kind: "token",
    hidden: 128,
    weight: 1,
    classes: { least: 1 },
    answers: ofWords(({ upos, feats }) => upos && `${upos}\t${formatFeatures(feats)}`),
  },
  {
    name: "lemma",
    kind: "token",
    hidden: 96,
    weight: 0.5,
    classes: { first: ["k\t\t"], least: 3 },
    answers: ofWords(({ form, lemma }) => lemma && scriptFor(form, lemma)),
  },
  { name: "arc", kind: "arc", hidden: 192, weight: 1, classes: 0, answers: ofWords((word) => word.head) },
  {
    name: "relation",
    kind: "pair",
    hidden: 128,
    weight: 1,
    classes: { first: (sentences) => [rootRelation(sentences), "dep"], least: 1 },
    answers: relations,
  },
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
    name: "boundary",
    kind: "token",
    hidden: 64,
    weight: 0.5,
    classes: 3,
    answers: ofTree(({ leaves }) => ({ labels: boundariesOf(leaves) })),
  },
  {
    ...LEAVES,
    name: "category",
    kind: "token",
    hidden: 32,
    weight: 0.3,
    classes: { least: 1 },
    answers: ofTree(({ leaves }) => ({ labels: leaves.map(({ supertag }) => supertag[0]) })),
  },
  {
    ...LEAVES,
    name: "supertag",
    kind: "token",
    hidden: 128,
    weight: 0.5,
    classes: { first: ["n-x"], least: 5 },
    answers: ofTree(({ leaves }) => ({ labels: leaves.map(({ supertag }) => supertag) })),
  },
  {
    ...LEAVES,
    name: "governor",
    kind: "arc",
    hidden: 192,
    weight: 1,
    classes: 0,
    answers: ofTree(({ attachments }) => ({ labels: attachments.map(({ governor }) => governor + 1) })),
  },
  { ...LEAVES, name: "rule", kind: "pair", hidden: 96, weight: 0.7, classes: RULES.length, answers: ofTree(rules) },
  {
    ...LEAVES,
    name: "span",
    kind: "pair",
    hidden: 192,
    weight: 0.7,
    classes: RULES.length + 1,
    answers: ofTree(spans),
  },
  {
    ...LEAVES,
    name: "sense",
    kind: "token",
    hidden: 64,
    weight: 0.3,
    classes: { first: [NO_LABEL], least: 3 },
    answers: ofTree(senses),
  },
  {
    ...LEAVES,
    name: "role",
    kind: "pair",
    hidden: 192,
    weight: 1,
    classes: { first: [NO_LABEL], least: 1 },
    answers: ofTree(roles),
  },
];
