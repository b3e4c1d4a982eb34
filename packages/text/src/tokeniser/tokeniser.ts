/** A model's tokeniser: its language's rules, with the tables and the network that it has learnt. */
import type { AbbreviationLists, Language, Lexicon } from "@hondo/languages";
import { BreakFinder, type SegmenterNetwork } from "./break-finder.js";
import { tokenSplitter } from "./token-words.js";

export type Splits = [token: string, forms: string[]][];

export interface TokeniserTables {
  abbreviations: AbbreviationLists;
  splits: Splits;
  endings?: Splits;
  splitsPercent?: boolean;
}

export interface Tokeniser {
  language: Language;
  abbreviations: AbbreviationLists;
  splitsPercent?: boolean;
  breaks: BreakFinder;
  /** The words of a token, composed (NFC). `before` and `after` are the atoms beside it, or empty. */
  wordsOf: (token: string, before: string, after: string) => readonly string[];
}

/** `isForm` knows the keys of the training words. */
export function tokeniserOf(
  language: Language,
  tables: TokeniserTables,
  segmenter: SegmenterNetwork,
  lexicon: Lexicon & { isForm: (key: string) => boolean },
): Tokeniser {
  return {
    language,
    abbreviations: tables.abbreviations,
    splitsPercent: tables.splitsPercent,
    breaks: new BreakFinder(segmenter, lexicon.isForm),
    wordsOf: tokenSplitter(language, tables, lexicon),
  };
}
