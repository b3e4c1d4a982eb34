/** Gold sentences as examples for the parser's network. */
import type { Random } from "@hondo/collections";
import { FORM_SLOT, speltRows, UNKNOWN_FORM, VECTOR_SLOT, WordFeatures, type HeadPlan } from "@hondo/inference";
import { dictionaryOf, type Description, type ModelData, type Variation } from "@hondo/models";
import { isLeaf, outline, type Sentence } from "@hondo/sentence";
import type { Example, Rival } from "./batches.js";
import type { LessonSentence } from "./lessons.js";

/** A word is shown without its vector, or without its form, this often, so that the network learns from spelling too. */
const VECTOR_DROPOUT = 0.12;
const FORM_DROPOUT = 0.3;
/** A word has only its context this often, so that the network leans on the pretrained encoder, which knows more text. */
const WORD_DROPOUT = 0.25;
/** A sentence is shown without its full stop this often, since news always has one and much other text does not. */
const STOP_DROPOUT = 0.08;

function withoutStop(sentence: Sentence): Sentence | undefined {
  const { words, hpsg, roles } = sentence;
  const stop = words.length;
  if (stop < 2 || words[stop - 1].form !== "." || words[stop - 1].head === 0) return undefined;
  const isHead = words.some((word) => word.head === stop);
  const isInFrame = roles?.some(
    ({ predicate, args }) => predicate === stop || args.some((arg) => arg.head === stop || arg.words.includes(stop)),
  );
  if (isHead || isInFrame) return undefined;
  const shorter = { ...sentence, words: words.slice(0, -1) };
  if (!hpsg) return shorter;
  if (isLeaf(hpsg) || hpsg.rule !== "head_punct") return undefined;
  const [body, mark] = hpsg.children;
  return isLeaf(mark) && mark.words.length === 1 ? { ...shorter, hpsg: body } : undefined;
}

/** `random` drops parts of the words, and `varying` varies the sentences. The lesson is for this epoch alone. */
export interface EpochInput {
  random: Random;
  varying: Random;
  lesson: readonly LessonSentence[];
}

function withDropout(features: Int32Array, slots: number, random: Random, hasContext: boolean): Int32Array {
  const shown = features.slice();
  for (let at = slots; at < shown.length; at += slots) {
    if (random() < VECTOR_DROPOUT) shown[at + VECTOR_SLOT] = -1;
    if (random() < FORM_DROPOUT) shown[at + FORM_SLOT] = UNKNOWN_FORM;
    if (hasContext && random() < WORD_DROPOUT) {
      shown.fill(-1, at, at + slots);
      shown[at + FORM_SLOT] = UNKNOWN_FORM;
    }
  }
  return shown;
}

/** Returns a function that gives one epoch's examples, each time with other parts hidden. */
export function parserExamples(
  sentences: readonly Sentence[],
  model: ModelData,
  plans: readonly HeadPlan[],
  vary?: Variation["vary"],
): (epoch: EpochInput) => Example[] {
  const { description } = model;
  const wordFeatures = new WordFeatures(description, dictionaryOf(model));
  const hasContext = description.pretrained !== undefined;
  // A teacher may have layers that its student lacks.
  const hasLeaves = description.networks.parser.leafLayers > 0;
  const heads = description.networks.parser.heads.map(({ name }) => ({
    name,
    plan: plans.find((head) => head.name === name),
    ids: new Map(description.labels[name]?.map((label, id) => [label, id])),
  }));
  const encode = (sentence: LessonSentence): Example => {
    const tree = hasLeaves && sentence.hpsg ? outline(sentence.hpsg) : undefined;
    let next = 1;
    const leaves = tree?.leaves.flatMap(({ words }) => {
      // A null subject takes the row of the next word or, at the end, of the last.
      const first = Math.min(next, sentence.words.length);
      next += words.length;
      return [first, words.length];
    });
    const targets = heads.map(({ name, plan, ids }) => {
      const answers = plan?.answers(sentence, tree);
      if (!answers) return undefined;
      const idOf = (label?: string | number): number => (typeof label === "string" ? ids.get(label) : label) ?? -1;
      const labels = [...(answers.pairs ? [] : [-1]), ...answers.labels.map(idOf)];
      const rivals: Rival[] = [];
      for (const [word, rival, share = 0] of sentence.doubts?.[name] ?? []) {
        const at = answers.pairs ? word - 1 : word;
        // The sentence may have lost its full stop.
        if (at >= labels.length || (typeof rival === "number" && rival >= labels.length)) continue;
        if (rival === undefined) labels[at] = -1;
        else if (idOf(rival) >= 0) rivals.push([at, idOf(rival), share]);
      }
      return { pairs: Int32Array.from(answers.pairs ?? []), labels: Int32Array.from(labels), rivals };
    });
    const forms = sentence.words.map(({ form }) => form);
    return {
      rows: forms.length + 1,
      features: wordFeatures.encodeForms(forms),
      spelt: hasContext ? speltRows(forms) : undefined,
      leaves: leaves ? [0, 1, ...leaves] : [],
      targets,
    };
  };
  const encoded = new Map(sentences.map((sentence) => [sentence, encode(sentence)]));
  return ({ random, varying, lesson }) =>
    [...(vary ? sentences.flatMap((sentence) => vary(sentence, varying)) : sentences), ...lesson].map((whole) => {
      const sentence = varying() < STOP_DROPOUT ? (withoutStop(whole) ?? whole) : whole;
      const example = encoded.get(sentence) ?? encode(sentence);
      return { ...example, features: withDropout(example.features, wordFeatures.slots, random, hasContext) };
    });
}

export function lossWeights({ networks }: Description, plans: readonly HeadPlan[]): number[] {
  return networks.parser.heads.map(({ name }) => plans.find((head) => head.name === name)?.weight ?? 0);
}
