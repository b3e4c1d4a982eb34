/** The draft of a block, and the kinds of word, which the conversions from both treebanks share. */
import { inAnyLanguage } from "@hondo/languages";
import type { Category, WordJunction } from "@hondo/sentence";

/** A standard block has full words, and a junction has conjuncts. */
export interface Draft {
  full: number[];
  empty: number[];
  conjuncts: Draft[];
  conjunctions: number[];
  dependents: Draft[];
  wordJunctions: WordJunction[];
  /** Under a verb, this tells a circumstance from a participant. */
  isCircumstantial: boolean;
}

export interface ClassifiedWord {
  lower: string;
  category: Category;
  /** `transferrer` is a full word that serves as an empty one. */
  kind: "full" | "name" | "auxiliary" | "linker" | "conjunction" | "transferrer" | "punctuation" | "empty";
}

export const isFull = ({ kind }: ClassifiedWord): boolean => kind === "full" || kind === "name";

export function draftOf({
  full = [],
  empty = [],
  conjuncts = [],
  conjunctions = [],
  dependents = [],
  wordJunctions = [],
  isCircumstantial = false,
}: Partial<Draft>): Draft {
  return { full, empty, conjuncts, conjunctions, dependents, wordJunctions, isCircumstantial };
}

/** Makes a function that gives both words of each such phrase a kind. A conjunction stays one. */
function phraseMarker(phrases: ReadonlySet<string>, kind: ClassifiedWord["kind"]): (words: ClassifiedWord[]) => void {
  const secondWords = new Set(Array.from(phrases, (phrase) => phrase.split(" ")[1]));
  return (words) => {
    for (let i = 1; i < words.length; i++) {
      if (!secondWords.has(words[i].lower) || !phrases.has(`${words[i - 1].lower} ${words[i].lower}`)) continue;
      for (const word of [words[i - 1], words[i]]) if (word.kind !== "conjunction") word.kind = kind;
    }
  };
}

export const markEmptyPhrases = phraseMarker(inAnyLanguage("emptyPhrases"), "linker");
export const markConjunctionPhrases = phraseMarker(inAnyLanguage("conjunctionPhrases"), "conjunction");
