/** A block under construction, which either route makes, and what both need to know of words. */
import type { Category, WordJunction } from "@hondo/sentence";

/** A standard block has full words, and a junction has conjuncts. */
export interface Draft {
  full: number[];
  empty: number[];
  conjuncts: Draft[];
  conjunctions: number[];
  dependents: Draft[];
  wordJunctions: WordJunction[];
  /** Under a verb, whether it tells a circumstance, and no participant. */
  isCircumstantial: boolean;
}

export interface WordFacts {
  form: string;
  category: Category;
  /** `transferrer` is a full word that serves as an empty one. */
  kind: "full" | "name" | "auxiliary" | "linker" | "conjunction" | "transferrer" | "punctuation" | "empty";
}

export const isFull = ({ kind }: WordFacts): boolean => kind === "full" || kind === "name";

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

/** Finds some phrases of two words, in any letter case. It gives the index of each one's second word. */
export function pairFinder(phrases: readonly string[]): (words: readonly WordFacts[]) => number[] {
  const second = new RegExp(`^(?:${phrases.map((phrase) => phrase.split(" ")[1]).join("|")})$`, "i");
  return (words) => {
    const found: number[] = [];
    for (let i = 1; i < words.length; i++)
      if (second.test(words[i].form) && phrases.includes(`${words[i - 1].form} ${words[i].form}`.toLowerCase()))
        found.push(i);
    return found;
  };
}

/** Note 10 of the paper. */
const emptyPairsIn = pairFinder([
  "more like",
  "more than",
  "even though",
  "such as",
  "many of",
  "most of",
  "rather than",
]);

export function markEmptyPairs(words: WordFacts[]): void {
  for (const i of emptyPairsIn(words))
    for (const word of [words[i - 1], words[i]]) if (word.kind !== "conjunction") word.kind = "linker";
}
