/** The unit of work: a portion of some input, which needs nothing from any other, and what comes of it. */
import type { Warning } from "@hondo/io";
import type { ProseForm, ProsePortion, TableRow } from "@hondo/readers";
import type { Sentence } from "@hondo/sentence";
import type { Passage } from "@hondo/text";
import type { Formatted } from "@hondo/treebank";
import type { AnnotateOptions } from "../options.js";
import type { Fault } from "./faults.js";

export type Kept = Omit<AnnotateOptions, "signal">;

/** What the reader of a text needs to know besides its form. */
export interface TextContext {
  wholePage?: boolean;
  /** With the model `auto`: the language of most texts in its file. */
  usualLanguage?: string;
}

/** Plain data. With the model `auto`, a portion of a long text comes with the language of that text's start. */
export type Portion =
  | ({ kind: "document"; form: ProseForm; text: string } & TextContext)
  | { kind: "prose"; prose: ProsePortion; language?: string }
  | { kind: "rows"; rows: TableRow[]; usualLanguage?: string }
  | { kind: "conllu"; passage: Passage; kept: Kept }
  | { kind: "sentences"; sentences: Sentence[]; kept: Kept };

export type Formatter = (sentence: Sentence) => Formatted;

/** How sentences are written out, on the thread that parsed them. Each portion gets a formatter of its own. */
export interface Output {
  /** The URL of a module that exports `start` under its own name, since a function cannot go to another thread. */
  module: string;
  start: (options: never) => Formatter | Promise<Formatter>;
  /** Plain data. */
  options: unknown;
}

export const outputOf = <Options>(
  module: string,
  start: (options: Options) => Formatter | Promise<Formatter>,
  options: Options,
): Output => ({ module, start, options });

export interface Job {
  portion: Portion;
  /** What came before it in its input or its call, while that is too little to judge the language by. */
  earlierText?: string;
  output?: Output;
}

/** Text in UTF-8, with room for the sentences' numbers, which depend on the portions before it. */
export interface Written {
  bytes: Uint8Array;
  /** For each sentence, the offset at which its number belongs, or -1. */
  numberOffsets: number[];
}

export interface Outcome {
  /** How many sentences were done. */
  count: number;
  warnings: Warning[];
  /** What stopped it after those sentences. */
  fault?: Fault;
  /** The fault is in the next given sentence, whose number is to be put before the reason. */
  isGivenSentenceAtFault?: boolean;
}

/** A job with an output has `written`, and any other has `sentences`. */
export interface JobResult extends Outcome {
  sentences?: Sentence[];
  written?: Written;
}
