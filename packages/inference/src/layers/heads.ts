/** Describes a head of the parser's network: its name in the core, its shape, and its answers in a gold sentence. */
import type { Description } from "@hondo/models";
import type { HeadSpec } from "@hondo/native-cky";
import { formatFeatures, type Features, type Outline, type Sentence, type Word } from "@hondo/sentence";
import { scriptFor } from "../network/lemma-scripts.js";

/** The label of a leaf without a sense or a role, and of a span that is no phrase. */
export const NO_LABEL = "-";

/** Rows count from the sentence's root, which is row 0. A label is a class's name, or else its number. */
export interface Answers {
  pairs?: number[];
  /** There is a label for each pair, or else for each row after the root. */
  labels: (string | number | undefined)[];
}

export interface HeadPlan extends Omit<HeadSpec, "classes"> {
  weight: number;
  /** A number of classes, or how to find them: those that come first, then all that are seen at least so often. */
  classes: number | { first?: string[] | ((sentences: readonly Sentence[]) => string[]); least: number };
  /** No other part of a model rests on it, so further training may add it, or give it more classes. */
  standsAlone?: boolean;
  /** Gives undefined if the sentence lacks the layer. */
  answers: (sentence: Sentence, tree: Outline | undefined) => Answers | undefined;
  /** What else a model with this head keeps of its training sentences. */
  tables?: (sentences: readonly Sentence[]) => Partial<Description>;
}

export const answersOfWords =
  (label: (word: Word) => string | number | undefined): HeadPlan["answers"] =>
  ({ words }) => {
    const labels = words.map(label);
    return labels.some((one) => one !== undefined) ? { labels } : undefined;
  };

export const answersOfTree =
  (answers: (tree: Outline, sentence: Sentence) => Answers | undefined): HeadPlan["answers"] =>
  (sentence, tree) =>
    tree && answers(tree, sentence);

/** A fixed phrase's tag follows from the tree, and is not the tagger's to learn. */
const ownFeatures = ({ ExtPos: _tag, ...feats }: Features): Features => feats;

/** Every model has these heads. */
export const TAGGER_HEADS: readonly HeadPlan[] = [
  {
    name: "tag",
    kind: "token",
    hidden: 128,
    weight: 1,
    classes: { least: 1 },
    answers: answersOfWords(({ upos, feats }) => upos && `${upos}\t${formatFeatures(ownFeatures(feats))}`),
  },
  {
    name: "lemma",
    kind: "token",
    hidden: 96,
    weight: 0.5,
    classes: { first: ["k\t\t"], least: 3 },
    answers: answersOfWords(({ form, lemma }) => lemma && scriptFor(form, lemma)),
  },
];
