/** Sentences that a model has labelled for another to learn from, and the files that keep them. */
import { gunzipSync, gzipSync } from "node:zlib";
import { readTensors, writeTensors, type ModelData, type Tensors } from "@hondo/models";
import type { Sentence } from "@hondo/sentence";

const FORMAT = { name: "lesson", version: 1 };
const SENTENCES_IN_PART = 1000;

/** A word's second answer and its share of the probability. The word alone means that no answer is sure enough to learn. */
export type SoftLabel = [word: number] | [word: number, rival: string | number, share: number];

export interface LessonSentence extends Sentence {
  /** Each head that has one answer for each word may have doubts, under its name. */
  doubts?: Record<string, SoftLabel[] | undefined>;
}

/** Gives each epoch more sentences. */
export interface Teacher {
  model: ModelData;
  /** A resumed run must have a teacher with the same identity. */
  identity: string;
  /** After so many epochs, the lessons come round again. */
  lessons: number;
  lesson(epoch: number): Promise<LessonSentence[]>;
}

export function writeLesson(path: string, sentences: readonly LessonSentence[]): Promise<void> {
  const tensors: Tensors = new Map();
  for (let first = 0; first < Math.max(1, sentences.length); first += SENTENCES_IN_PART) {
    const json = JSON.stringify(sentences.slice(first, first + SENTENCES_IN_PART));
    tensors.set(String(first).padStart(10, "0"), new Uint8Array(gzipSync(json, { level: 1 })));
  }
  return writeTensors(path, FORMAT, tensors);
}

export async function readLesson(path: string): Promise<LessonSentence[]> {
  const tensors = await readTensors(path, FORMAT);
  return [...tensors.values()].flatMap((part) => JSON.parse(gunzipSync(part).toString()) as LessonSentence[]);
}
