/** The one place that decides what the network reads of a sentence, in parsing and in training. */
import type { AnalysisRequest } from "@hondo/native-cky";
import type { Word } from "@hondo/treebank";
import type { Description } from "../file/description.js";
import type { Rows } from "./rows.js";
import { WordFeatures } from "./word-features.js";

export interface Encoder {
  /** What a request needs for the words to get their vectors: the input of the core's own encoder, or the vectors. */
  inputOf(sentences: readonly (readonly Word[])[], rows: Rows): Pick<AnalysisRequest, "features" | "vectors">;
  /** The model's vocabularies. */
  readonly words: WordFeatures;
}

export function encoderOf(description: Description): Encoder {
  const words = new WordFeatures(description);
  return { words, inputOf: (sentences, rows) => ({ features: words.encode(sentences, rows) }) };
}
