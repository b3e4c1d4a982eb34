/** What both kinds of segmenter learn from. */
import type { AbbreviationLists } from "@hondo/languages";
import type { NetworkSpec } from "@hondo/native-cky";
import type { KnownWords } from "../tokeniser/features.js";

/** An example has the features of some places between atoms, and the break at each, or -1 where none is taught. */
export interface BreakExample {
  features: Int32Array;
  labels: Int32Array;
  /** A large model's segmenter also needs the atoms as its pretrained encoder reads them. */
  spelt?: string[];
}

export interface UntrainedSegmenter extends KnownWords {
  network: NetworkSpec;
  abbreviations: AbbreviationLists;
}
