/** The two kinds of segmenter: their shapes, their examples and their schedules. */
import type { Random } from "@hondo/collections";
import type { AbbreviationLists, Language } from "@hondo/languages";
import type { NetworkSpec } from "@hondo/native-cky";
import type { Sentence } from "@hondo/sentence";
import { sequenceSegmenter } from "../tokeniser/atom-features.js";
import { readsParagraphs } from "../tokeniser/break-finder.js";
import { BREAK_SLOTS } from "../tokeniser/breaks.js";
import { paragraphExamples } from "./paragraph-examples.js";
import { windowExamples } from "./window-examples.js";

/** The features of some places between atoms, and the break at each, or -1. */
export interface BreakExample {
  features: Int32Array;
  labels: Int32Array;
  /** For a network with a context: the atoms as a pretrained encoder reads them. */
  spelt?: string[];
}

/** What the examples must fit. */
export interface UntrainedSegmenter {
  network: NetworkSpec;
  abbreviations: AbbreviationLists;
  isForm: (key: string) => boolean;
}

function windowSegmenter(buckets: number): NetworkSpec {
  return {
    tables: [{ name: "context", rows: buckets, size: 16, slots: BREAK_SLOTS }],
    hidden: 1,
    wordLayers: 0,
    leafLayers: 0,
    heads: [{ name: "break", kind: "token", hidden: 32, classes: 3 }],
  };
}

/** For a treebank of so many words. */
export function segmenterFor({ followsBreakRules }: Language, words: number): NetworkSpec {
  return followsBreakRules ? windowSegmenter(Math.min(1 << 15, 256 + words)) : sequenceSegmenter(words);
}

interface Curriculum {
  epochs: number;
  batchWords: number;
  dropout: number;
  /** `varying` joins the sentences into paragraphs, and `random` does the rest. A lesson is for a BiLSTM alone. */
  examples: (random: Random, varying: Random | undefined, lesson: readonly Sentence[]) => BreakExample[];
}

/** A small treebank gets more epochs. */
export function segmenterCurriculum(segmenter: UntrainedSegmenter, sentences: readonly Sentence[]): Curriculum {
  const epochsFor = (least: number, shown: number): number =>
    Math.min(300, Math.max(least, Math.round(shown / sentences.length)));
  return readsParagraphs(segmenter.network)
    ? {
        epochs: segmenter.network.context ? epochsFor(8, 50_000) : epochsFor(16, 60_000),
        batchWords: 600,
        dropout: 0.15,
        examples: (random, varying = random, lesson) =>
          [sentences, lesson].flatMap((some) => paragraphExamples(some, segmenter, random, varying)),
      }
    : {
        epochs: epochsFor(10, 20_000),
        batchWords: 200,
        dropout: 0,
        examples: (random) => windowExamples(sentences, segmenter, random),
      };
}
