/** The two kinds of segmenter: their shapes, their examples and their schedules. */
import type { Random } from "@hondo/collections";
import type { Language } from "@hondo/languages";
import type { NetworkSpec } from "@hondo/native-cky";
import type { Sentence } from "@hondo/sentence";
import { readsParagraphs } from "../tokeniser/break-finder.js";
import { PARAGRAPH_SLOTS, WINDOW_SLOTS } from "../tokeniser/features.js";
import { LISTED_SLOTS } from "../tokeniser/listed-words.js";
import type { BreakExample, UntrainedSegmenter } from "./example.js";
import { paragraphExamples } from "./paragraph-examples.js";
import { windowExamples } from "./window-examples.js";

/** The tables grow with the number of words in the treebank. */
export function segmenterFor({ followsBreakRules }: Language, words: number): NetworkSpec {
  const rows = Math.min(1 << 15, 256 + words);
  const head = { name: "break", kind: "token", classes: 3 } as const;
  if (followsBreakRules) {
    const tables = [{ name: "context", rows, size: 16, slots: WINDOW_SLOTS }];
    return { tables, hidden: 1, wordLayers: 0, leafLayers: 0, heads: [{ ...head, hidden: 32 }] };
  }
  const tables = [
    { name: "keys", rows: rows >> 1, size: 48, slots: PARAGRAPH_SLOTS.keys },
    { name: "pairs", rows: rows * 2, size: 16, slots: PARAGRAPH_SLOTS.pairs, separate: true },
    { name: "shapes", rows: Math.min(rows, 2048), size: 16, slots: PARAGRAPH_SLOTS.shapes, separate: true },
  ];
  return { tables, hidden: 64, wordLayers: 2, leafLayers: 0, heads: [{ ...head, hidden: 64 }] };
}

/** Gives a segmenter that reads paragraphs a table for what a dictionary with counts says. */
export function withListedWords(network: NetworkSpec): NetworkSpec {
  if (!readsParagraphs(network)) return network;
  const listed = { name: "listed", rows: 4096, size: 16, slots: LISTED_SLOTS, separate: true };
  return { ...network, tables: [...network.tables.slice(0, 3), listed] };
}

interface Curriculum {
  epochs: number;
  batchWords: number;
  dropout: number;
  /** `varying` joins the sentences into paragraphs. Only a paragraph segmenter also learns the teacher's `lesson`. */
  examples: (random: Random, varying: Random | undefined, lesson: readonly Sentence[]) => BreakExample[];
}

/** A small treebank gets more epochs. */
export function segmenterCurriculum(segmenter: UntrainedSegmenter, sentences: readonly Sentence[]): Curriculum {
  const epochsFor = (least: number, shown: number): number =>
    Math.min(300, Math.max(least, Math.round(shown / sentences.length)));
  if (!readsParagraphs(segmenter.network)) {
    const examples = (random: Random): BreakExample[] => windowExamples(sentences, segmenter, random);
    return { epochs: epochsFor(10, 20_000), batchWords: 200, dropout: 0, examples };
  }
  return {
    epochs: segmenter.network.context ? epochsFor(8, 50_000) : epochsFor(16, 60_000),
    batchWords: 600,
    dropout: 0.15,
    examples: (random, varying = random, lesson) =>
      [sentences, lesson].flatMap((some) => paragraphExamples(some, segmenter, random, varying)),
  };
}
