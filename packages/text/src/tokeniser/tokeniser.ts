/** A model's tokeniser: its language's rules, with the tables and the network that it has learnt. */
import type { Language, Lexicon } from "@hondo/languages";
import { BreakFinder, type SegmenterNetwork } from "./break-finder.js";
import type { KnownWords } from "./features.js";
import { tokenSplitter, type TokeniserTables, type TokenSplitter } from "./token-words.js";

export interface Tokeniser {
  language: Language;
  tables: TokeniserTables;
  breaks: BreakFinder;
  wordsOf: TokenSplitter;
  isWord: Lexicon["isWord"];
}

export function tokeniserOf(
  language: Language,
  tables: TokeniserTables,
  segmenter: SegmenterNetwork,
  lexicon: Lexicon & KnownWords,
): Tokeniser {
  const breaks = new BreakFinder(segmenter, lexicon);
  return { language, tables, breaks, wordsOf: tokenSplitter(language, tables, lexicon), isWord: lexicon.isWord };
}
