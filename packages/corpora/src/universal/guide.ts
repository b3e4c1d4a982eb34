/**
 * Learns, from sentences that exist both in AnCora and in Universal Dependencies, where that treebank departs from our
 * rules, and corrects other sentences likewise. It sees AnCora's gold heads, functions, tags and units.
 */
import { hash } from "@hondo/collections";
import { engine } from "@hondo/native-cky";
import { formatFeatures, parseFeatures, type Word } from "@hondo/sentence";
import type { AncoraAnalysis } from "../ancora/analysis.js";
import { Clues } from "./clues.js";
import { Perceptron, type Decision, type Option } from "./perceptron.js";
import type { Lexicon } from "./word-tags.js";

/** A sentence that the rules have converted, with the EAGLES tag of each word. */
export interface Draft {
  analysis: AncoraAnalysis;
  tags: string[];
}

export interface Lesson extends Draft {
  gold: readonly Word[];
}

/** Corrects one field of the words. */
type Correction = (words: Word[], clues: Clues) => void;
type CorrectionLearner = (lessons: { words: Word[]; gold: readonly Word[]; clues: Clues }[]) => Correction;

interface Field {
  /** What the field may become besides what it is, each under a name that carries over from word to word. */
  choices: (word: Word, seen: readonly string[]) => [name: string, value: string][];
  /** Words of one group share the values that they were seen to be corrected to. */
  group: (word: Word) => string;
  features: (word: Word, clues: Clues) => number[];
  get: (word: Word) => string;
  set: (word: Word, value: string) => void;
}

function teachField({ choices, group, features, get, set }: Field): CorrectionLearner {
  return (lessons) => {
    const seen = new Map<string, string[]>();
    for (const { words, gold } of lessons) {
      words.forEach((word, i) => {
        const values = seen.get(group(word)) ?? [];
        if (get(gold[i]) !== get(word) && !values.includes(get(gold[i])))
          seen.set(group(word), [...values, get(gold[i])]);
      });
    }
    const ballot = (word: Word, clues: Clues): { values: string[]; options: Option[] } => {
      const others = choices(word, seen.get(group(word)) ?? []).filter(([, value]) => value !== get(word));
      const all = [
        ["unchanged", get(word)],
        ...others.filter(([, value], i) => others.findIndex((other) => other[1] === value) === i),
      ];
      const shared = all.length > 1 ? features(word, clues) : [];
      return {
        values: all.map(([, value]) => value),
        options: all.map(([name]) => ({ features: shared, salt: hash(name) })),
      };
    };
    const decisions = lessons.flatMap(({ words, gold, clues }) =>
      words.map((word, i): Decision => {
        const { values, options } = ballot(word, clues);
        return { options, right: values.indexOf(get(gold[i])) };
      }),
    );
    const perceptron = new Perceptron(decisions.filter(({ options, right }) => right >= 0 && options.length > 1));
    return (words, clues) => {
      for (const word of words) {
        const { values, options } = ballot(word, clues);
        set(word, values[perceptron.choose(options)]);
      }
    };
  };
}

const teachHeads: CorrectionLearner = (lessons) => {
  const optionsFor = (id: number, candidates: number[], clues: Clues): Option[] =>
    candidates.map((head) => ({ features: clues.ofArc(id, head), salt: 0 }));
  const decisions = lessons.flatMap(({ gold, clues }) =>
    gold.map(({ id, head = 0 }): Decision => {
      const candidates = clues.candidates(id);
      return { options: optionsFor(id, candidates, clues), right: candidates.indexOf(head) };
    }),
  );
  const perceptron = new Perceptron(decisions.filter(({ right }) => right >= 0));
  return (words, clues) => {
    const size = words.length + 1;
    const scores = new Float32Array(size * size).fill(-1e6);
    for (const { id } of words) {
      const candidates = clues.candidates(id);
      optionsFor(id, candidates, clues).forEach(
        (option, i) => (scores[id * size + candidates[i]] = perceptron.score(option)),
      );
    }
    const heads = engine().spanningTree(scores);
    for (const word of words) word.head = heads[word.id];
  };
};

const seenValues: Field["choices"] = (_, seen) => seen.map((value) => [value, value]);
const ofWord: Field["features"] = (word, clues) => clues.ofWord(word.id);

const teachTags = teachField({
  choices: seenValues,
  features: ofWord,
  group: (word) => word.upos ?? "",
  get: (word) => word.upos ?? "X",
  set: (word, upos) => (word.upos = upos),
});

const teachFeatures = teachField({
  choices: seenValues,
  features: ofWord,
  group: (word) => `${word.upos ?? ""} ${formatFeatures(word.feats)}`,
  get: (word) => formatFeatures(word.feats),
  set: (word, feats) => (word.feats = parseFeatures(feats) ?? {}),
});

const teachLemmas = teachField({
  choices: ({ form }, seen) => [
    ["form", form],
    ["lower case", form.toLowerCase()],
    ...seen.map((value): [string, string] => [value, value]),
  ],
  features: ofWord,
  group: (word) => word.form.toLowerCase(),
  get: (word) => word.lemma ?? word.form,
  set: (word, lemma) => (word.lemma = lemma),
});

const teachRelations = teachField({
  choices: (word, seen) =>
    word.head === 0
      ? []
      : seenValues(
          word,
          seen.filter((deprel) => deprel !== "root"),
        ),
  features: (word, clues) => [...clues.ofArc(word.id, word.head ?? 0), ...clues.ofWord(word.id)],
  group: (word) => word.upos ?? "",
  get: ({ head, deprel = "dep" }) => (head === 0 ? "root" : deprel === "root" ? "dep" : deprel),
  set: (word, deprel) => (word.deprel = deprel),
});

/** Each stage sees what the stages before it did. */
const STAGES: CorrectionLearner[][] = [[teachTags], [teachFeatures, teachLemmas, teachHeads], [teachRelations]];

export class Guide {
  private readonly stages: Correction[][] = [];

  /** Changes the lessons' words as it learns. */
  constructor(
    lessons: readonly Lesson[],
    private readonly lexicon: Lexicon,
  ) {
    for (const teachers of STAGES) {
      const views = lessons.map(({ analysis, tags, gold }) => ({
        words: analysis.sentence.words,
        gold,
        clues: new Clues(analysis, tags, lexicon),
      }));
      const corrections = teachers.map((teach) => teach(views));
      for (const { words, clues } of views) for (const correct of corrections) correct(words, clues);
      this.stages.push(corrections);
    }
  }

  correct({ analysis, tags }: Draft): void {
    for (const corrections of this.stages) {
      const clues = new Clues(analysis, tags, this.lexicon);
      for (const correct of corrections) correct(analysis.sentence.words, clues);
    }
  }
}
