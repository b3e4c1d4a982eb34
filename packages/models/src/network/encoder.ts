/** The one place that decides what the network reads of a sentence, in parsing and in training. */
import type { AnalysisRequest } from "@hondo/native-cky";
import { spacedWords } from "@hondo/text/internal";
import type { Word } from "@hondo/treebank";
import type { Description } from "../file/description.js";
import { joinedContexts, type ContextReader } from "./context.js";
import { WordFeatures, type KnownForm } from "./word-features.js";

export type Input = Pick<AnalysisRequest, "features" | "context" | "vectors">;

export interface Encoder {
  /** What a request needs for the words to get their vectors: the input of the core's own encoder, or the vectors. */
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

export function encoderOf(description: Description, contextOf?: ContextReader): Encoder {
  const words = new WordFeatures(description);
  return {
    words,
    inputOf: async (sentences, forms, threads, signal) => ({
      features: words.encode(forms),
      context: contextOf && joinedContexts(await contextOf(sentences.map(speltRows), threads, signal)),
    }),
  };
}
