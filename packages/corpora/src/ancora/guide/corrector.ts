/**
 * Learns, from sentences that exist both in AnCora and in Universal Dependencies, where that treebank departs from our
 * rules, and corrects other sentences likewise. It sees AnCora's gold heads, functions, tags and units.
 */
import { hash } from "@hondo/collections";
import { engine } from "@hondo/native-cky";
import { formatFeatures, parseFeatures, type Word } from "@hondo/sentence";
import type { AncoraAnalysis } from "../analysis.js";
import { SentenceFeatures } from "./features.js";
import { Perceptron, type Decision, type Option } from "./perceptron.js";
import type { UnitLexicon } from "../word-tags.js";

/** The rules have converted this sentence, and `tags` has the EAGLES tag of each word. */
export interface RuleConversion {
  analysis: AncoraAnalysis;
  tags: string[];
}

interface GuidedConversion extends RuleConversion {
  gold: readonly Word[];
}

/** Corrects one field of the words. */
type Correction = (words: Word[], view: SentenceFeatures) => void;
type CorrectionLearner = (examples: { words: Word[]; gold: readonly Word[]; view: SentenceFeatures }[]) => Correction;

interface Field {
  /** Lists what else the field may become, each value under a name that carries over from word to word. */
  choices: (word: Word, seen: readonly string[]) => [name: string, value: string][];
  /** Words of one group share the values that they were seen to be corrected to. */
  group: (word: Word) => string;
  features: (word: Word, view: SentenceFeatures) => number[];
  get: (word: Word) => string;
  set: (word: Word, value: string) => void;
}

function teachField({ choices, group, features, get, set }: Field): CorrectionLearner {
  return (examples) => {
    const seen = new Map<string, string[]>();
    for (const { words, gold } of examples) {
      words.forEach((word, i) => {
        const values = seen.get(group(word)) ?? [];
        if (get(gold[i]) !== get(word) && !values.includes(get(gold[i])))
          seen.set(group(word), [...values, get(gold[i])]);
      });
    }
    const alternativesFor = (word: Word, view: SentenceFeatures): { values: string[]; options: Option[] } => {
      const others = choices(word, seen.get(group(word)) ?? []).filter(([, value]) => value !== get(word));
      const distinct = others.filter(([, value], i) => others.findIndex((other) => other[1] === value) === i);
      const all = [["unchanged", get(word)], ...distinct];
      const shared = all.length > 1 ? features(word, view) : [];
      return {
        values: all.map(([, value]) => value),
        options: all.map(([name]) => ({ features: shared, salt: hash(name) })),
      };
    };
    const decisions = examples.flatMap(({ words, gold, view }) =>
      words.map((word, i): Decision => {
        const { values, options } = alternativesFor(word, view);
        return { options, right: values.indexOf(get(gold[i])) };
      }),
    );
    const perceptron = new Perceptron(decisions.filter(({ options, right }) => right >= 0 && options.length > 1));
    return (words, view) => {
      for (const word of words) {
        const { values, options } = alternativesFor(word, view);
        set(word, values[perceptron.choose(options)]);
      }
    };
  };
}

const arcOf = (id: number, head: number, view: SentenceFeatures): Option => ({
  features: view.ofArc(id, head),
  salt: 0,
});

const teachHeads: CorrectionLearner = (examples) => {
  const decisions = examples.flatMap(({ gold, view }) =>
    gold.map(({ id, head = 0 }): Decision => {
      const candidates = view.candidates(id);
      return { options: candidates.map((one) => arcOf(id, one, view)), right: candidates.indexOf(head) };
    }),
  );
  const perceptron = new Perceptron(decisions.filter(({ right }) => right >= 0));
  return (words, view) => {
    const size = words.length + 1;
    const scores = new Float32Array(size * size).fill(-1e6);
    for (const { id } of words) {
      for (const head of view.candidates(id)) scores[id * size + head] = perceptron.score(arcOf(id, head, view));
    }
    const heads = engine().spanningTree(scores);
    for (const word of words) word.head = heads[word.id];
  };
};

const seenValues: Field["choices"] = (_, seen) => seen.map((value) => [value, value]);
const ofWord: Field["features"] = (word, view) => view.ofWord(word.id);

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
  choices: ({ head }, seen) => (head === 0 ? [] : seen.filter((one) => one !== "root").map((one) => [one, one])),
  features: (word, view) => [...view.ofArc(word.id, word.head ?? 0), ...view.ofWord(word.id)],
  group: (word) => word.upos ?? "",
  get: ({ head, deprel = "dep" }) => (head === 0 ? "root" : deprel === "root" ? "dep" : deprel),
  set: (word, deprel) => (word.deprel = deprel),
});

/** Each stage sees what the stages before it did. */
const STAGES: CorrectionLearner[][] = [[teachTags], [teachFeatures, teachLemmas, teachHeads], [teachRelations]];

export class Corrector {
  private readonly stages: Correction[][] = [];

  /** Changes the examples' words as it learns. */
  constructor(
    examples: readonly GuidedConversion[],
    private readonly lexicon: UnitLexicon,
  ) {
    for (const teachers of STAGES) {
      const views = examples.map(({ analysis, tags, gold }) => ({
        words: analysis.sentence.words,
        gold,
        view: new SentenceFeatures(analysis, tags, lexicon),
      }));
      const corrections = teachers.map((teach) => teach(views));
      for (const { words, view } of views) for (const correct of corrections) correct(words, view);
      this.stages.push(corrections);
    }
  }

  correct({ analysis, tags }: RuleConversion): void {
    for (const corrections of this.stages) {
      const view = new SentenceFeatures(analysis, tags, this.lexicon);
      for (const correct of corrections) correct(analysis.sentence.words, view);
    }
  }
}
