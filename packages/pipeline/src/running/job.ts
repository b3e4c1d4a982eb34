/** The unit of work: a portion of some input, which needs nothing from any other, and what comes of it. */
import type { FoundRun, Links } from "@hondo/coref";
import type { Warning } from "@hondo/io";
import type { ProseForm, ProsePortion, TableRow } from "@hondo/readers";
import type { Sentence } from "@hondo/sentence";
import type { Passage } from "@hondo/text";
import type { Formatter } from "@hondo/treebank";
import type { AnnotateOptions } from "../options.js";
import type { SerialisedError } from "./serialised-errors.js";

export type KeepOptions = Omit<AnnotateOptions, "signal">;

/** What the reader of a text needs to know besides its form. */
export interface TextContext {
  wholePage?: boolean;
  /** With the model `auto`, this is the language of most texts in the file. */
  usualLanguage?: string;
}

/** A portion is plain data, so that it can go to another thread. With `auto`, `language` is that of its text's start. */
export type Portion =
  | ({ kind: "document"; form: ProseForm; text: string } & TextContext)
  | { kind: "prose"; prose: ProsePortion; language?: string }
  | { kind: "rows"; rows: TableRow[]; usualLanguage?: string }
  | { kind: "conllu"; passage: Passage; keep: KeepOptions }
  | { kind: "sentences"; sentences: Sentence[]; keep: KeepOptions };

/** How sentences are written out, on the thread that parsed them. Each portion gets a formatter of its own. */
export interface Output {
  /** A function cannot go to another thread, so a worker imports `start` by its name from the module at this URL. */
  module: string;
  start: (options: never) => Formatter | Promise<Formatter>;
  /** The options must be plain data. */
  options: unknown;
}

export const outputOf = <Options>(
  module: string,
  start: (options: Options) => Formatter | Promise<Formatter>,
  options: Options,
): Output => ({ module, start, options });

/** Resolves to the links of a portion's mentions, once the portions before it have handed in theirs. */
export type Link = (found: FoundRun[]) => Promise<Links>;

export interface Job {
  portion: Portion;
  /** This is the text before the portion. It is set only until there is enough to judge the language by. */
  earlierText?: string;
  output?: Output;
  /** A portion of whole documents needs none. */
  link?: Link;
}

/** Text in UTF-8, with room for the sentences' numbers, which depend on the portions before it. */
export interface WrittenPortion {
  bytes: Uint8Array;
  /** Each sentence's number belongs at its offset here. A sentence that needs no number has -1. */
  numberOffsets: number[];
}

/** A job with an output gets `written`, and any other gets `sentences`. */
export interface JobResult {
  /** How many sentences were done. */
  count: number;
  warnings: Warning[];
  /** This error stopped the job after those sentences. */
  failure?: SerialisedError;
  /** The next given sentence caused the error, so the message must name that sentence's number. */
  isErrorInGivenSentence?: boolean;
  sentences?: Sentence[];
  written?: WrittenPortion;
}
