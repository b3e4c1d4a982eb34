/** The kind and the category of each word of a sentence, which the conversions from both treebanks share. */
import { inAnyLanguage } from "@hondo/languages";
import type { Category } from "@hondo/sentence";

/** Each kind is a bit, so one number holds the kinds of several words. A transferrer is a full word that serves as an empty one. */
export const Kind = {
  full: 1,
  name: 2,
  auxiliary: 4,
  linker: 8,
  conjunction: 16,
  transferrer: 32,
  punctuation: 64,
  empty: 128,
} as const;

const FULL_KINDS = Kind.full | Kind.name;

export const CategoryId = { noun: 0, adjective: 1, verb: 2, adverb: 3 } as const satisfies Record<Category, number>;
export const CATEGORY_NAMES = Object.keys(CategoryId) as readonly Category[];

const EMPTY_WORDS = inAnyLanguage("emptyWords");
const FULL_PRONOUNS = inAnyLanguage("fullPronouns");
const RAISING_ADJECTIVES = inAnyLanguage("raisingAdjectives");
export const EMPTY_PHRASES = inAnyLanguage("emptyPhrases");
export const CONJUNCTION_PHRASES = inAnyLanguage("conjunctionPhrases");
const PHRASES = [...EMPTY_PHRASES, ...CONJUNCTION_PHRASES].map((phrase) => phrase.split(" "));

/** What the languages' lists say of a word. */
export interface Entry {
  lower: string;
  isEmpty: boolean;
  isFullPronoun: boolean;
  isRaisingAdjective: boolean;
  endsPhrase: boolean;
}

const makeEntry = (lower: string): Entry => ({
  lower,
  isEmpty: EMPTY_WORDS.has(lower),
  isFullPronoun: FULL_PRONOUNS.has(lower),
  isRaisingAdjective: RAISING_ADJECTIVES.has(lower),
  endsPhrase: PHRASES.some(([, second]) => second === lower),
});

const UNLISTED = makeEntry("");
const ENTRIES = new Map(
  [...EMPTY_WORDS, ...FULL_PRONOUNS, ...RAISING_ADJECTIVES, ...PHRASES.flat()].map((word) => [word, makeEntry(word)]),
);

export const entryOf = (form: string): Entry => ENTRIES.get(form.toLowerCase()) ?? UNLISTED;

/** The columns are by a word's id. */
export class ClassifiedWords {
  length = 0;
  readonly kind: Int32Array;
  readonly category: Int32Array;
  readonly entry: Entry[];

  constructor(mostWords: number) {
    this.kind = new Int32Array(mostWords + 1);
    this.category = new Int32Array(mostWords + 1);
    this.entry = Array.from(this.kind, () => UNLISTED);
  }

  isFull(id: number): boolean {
    return (this.kind[id] & FULL_KINDS) !== 0;
  }

  /** Gives both words of each such phrase a kind. A conjunction stays one. */
  markPhrases(phrases: ReadonlySet<string>, kindOfPhrase: number): void {
    const { entry, kind } = this;
    for (let id = 2; id <= this.length; id++) {
      if (!entry[id].endsPhrase || entry[id - 1] === UNLISTED) continue;
      if (!phrases.has(`${entry[id - 1].lower} ${entry[id].lower}`)) continue;
      if (kind[id - 1] !== Kind.conjunction) kind[id - 1] = kindOfPhrase;
      if (kind[id] !== Kind.conjunction) kind[id] = kindOfPhrase;
    }
  }
}
