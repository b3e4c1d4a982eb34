/** The one place that decides what the network reads of a sentence, in parsing and in training. */
import type { Description } from "@hondo/models";
import type { AnalysisRequest } from "@hondo/native-cky";
import type { Word } from "@hondo/sentence";
import { spacedWords } from "@hondo/text";
import type { ContextMaker } from "./analysers.js";
import { WordFeatures, type KnownForm } from "./word-features.js";

export type Input = Pick<AnalysisRequest, "features" | "context">;

export interface Encoder {
  /** What a request needs for the words to get their vectors. */
  inputOf(
    sentences: readonly (readonly Word[])[],
    forms: readonly KnownForm[],
    threads: number,
    signal?: AbortSignal,
  ): Promise<Input>;
  /** The model's vocabularies. */
  readonly words: WordFeatures;
}

/** A sentence's rows as a pretrained encoder reads them. The root's is empty. */
export const speltRows = (words: readonly Word[]): string[] => ["", ...spacedWords(words.map(({ form }) => form))];

export function encoderOf(description: Description, contextOf?: ContextMaker): Encoder {
  const words = new WordFeatures(description);
  return {
    words,
    inputOf: async (sentences, forms, threads, signal) => ({
      features: words.encode(forms),
      context: await contextOf?.(sentences.map(speltRows), threads, signal),
    }),
  };
}
