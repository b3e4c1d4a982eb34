/** What a parser can be asked for. */
import type { DEEP_PARSERS } from "@hondo/deep";
import type { DEP_PARSERS, Grammar } from "@hondo/dependency";
import type { HpsgParserName } from "@hondo/hpsg";
import type { BackendName } from "@hondo/inference";
import type { ReadOptions, Warning } from "@hondo/io";
import type { ROLE_LABELLERS } from "@hondo/roles";
import type { Term } from "@hondo/text";
import type { Layer } from "./layers.js";

export interface LoadOptions {
  /** The layers besides words, lemmas and tags, which always come. The default is all that the model offers. */
  layers?: readonly Layer[];
  /** These are added to `layers` if the model has them. */
  optionalLayers?: readonly Layer[];
  /** These are left out of the default, where `layers` is not given. */
  omittedLayers?: readonly Layer[];
  /** The number of threads that parse. The default is one for each core, up to 4. */
  threads?: number;
  /** `wasm` and `js` need no addon, and `tfjs` runs the networks through TensorFlow.js. */
  backend?: BackendName;
  parsers?: {
    dep?: (typeof DEP_PARSERS)[number];
    /** The labeller of semantic roles. */
    srl?: (typeof ROLE_LABELLERS)[number];
    deep?: (typeof DEEP_PARSERS)[number];
    hpsg?: HpsgParserName;
    /** The words of context on each side: 0 or 1 for `bilexical`, 1 or 2 for `mlp`. The default is the larger. */
    context?: number;
    /** If this is false, `supertag-cky` runs without the network's span scores. */
    spanScores?: boolean;
  };
  /** For `rules` and `hybrid`: a file, or the language of one of Hondo's grammars. For `rules`, the model's by default. */
  grammar?: string | Grammar;
  /** The encoding of a grammar's files and of a lexicon, where they are not UTF-8. */
  encoding?: string;
  /** Lists in `trace` each rule that fired. */
  trace?: boolean;
  /** Above 1, gives that many of the chart's best trees in `hpsgBest`. */
  nBest?: number;
  /** Gives each tree's full feature structure in `sign`. */
  sign?: boolean;
  /** Applies the Agreement Principle, and lists in `agreement` where a sentence violates it. */
  agreement?: boolean;
  /** More words whose full stop does not end a sentence, such as `"Excmo."`. */
  abbreviations?: readonly string[];
  /** The user's own names and terms, or the path of a CSV or JSON Lines file with them. They win over the model's entities. */
  lexicon?: string | readonly Term[];
  /** These passes, named as in docs/passes.md, do not correct the network's answers. */
  skipPasses?: readonly string[];
  /** Where the text was written, such as `en-GB`. It settles the order of a date, the decimal mark and a bare `$`. */
  locale?: string;
  /** The text's own date, such as `2024-03-15`. Without it, a relative date has no value. */
  today?: string;
  /** If this is false, no dates, sums or percentages are read, and the entities are the model's own. */
  values?: boolean;
  /** For a large model: a folder with its pretrained encoder's files, which are then not downloaded. */
  encoder?: string;
  /** Reports a model's download, and the first load of a large one. `done` is the share of the stage, from 0 to 1. */
  onProgress?: (stage: string, done: number) => void;
}

export type { Term, Warning };

export interface ParseOptions {
  /** `text` is running text, `lines` has one sentence a line, and `tokens` also has its words split at spaces. The others are formats of files. */
  input?: "text" | "lines" | "tokens" | "markdown" | "mdx" | "html" | "srt" | "vtt" | "csv" | "tsv" | "jsonl";
  /** In a table, the column with the text, in any letter case. By default one such as `text`, or the only one with prose. */
  textField?: string;
  /** The column that names a row. The default is `id`, if there is one. */
  idField?: string;
  /** In HTML, keeps the navigation, banners and footers, which are otherwise left out. */
  wholePage?: boolean;
  signal?: AbortSignal;
}

export interface StreamOptions extends ParseOptions, ReadOptions {}

export interface AnnotateOptions {
  /** Keeps the given lemmas, tags and features. */
  keepTags?: boolean;
  /** Keeps those and a given dependency tree, on which the other layers then build. */
  keepTree?: boolean;
  /** Finds senses and arguments for just the predicates that a sentence's `roles` have. */
  keepPredicates?: boolean;
  /** Keeps the leaves of a given HPSG tree: its multiword units and null subjects. */
  keepUnits?: boolean;
  /** Keeps those leaves, and has `supertag-cky` parse with their supertags. */
  keepSupertags?: boolean;
  signal?: AbortSignal;
}
