/** All that Hondo knows of a language besides what a model learns. Each part but the code may be left out. */
import { wordList } from "@hondo/collections";
import type { Word } from "@hondo/sentence";
import type { Paradigms } from "./conjugation.js";
import type { FactWords } from "./fact-words.js";
import type { DeepRules } from "./deep-rules.js";
import type { ValueWords } from "./value-words.js";
import type { WordLists } from "./word-lists.js";
import type { PassList } from "./passes.js";

/** These words own their full stop. They are listed in lower case, and without the stop. */
export interface AbbreviationLists {
  /** These lead into what follows, so they never end a sentence. */
  leading: string[];
  /** These end a sentence if a capital follows. */
  closing: string[];
}

/** A model is asked about words in lower case. */
export interface Lexicon {
  isVerb: (infinitive: string) => boolean;
  isWord: (form: string) => boolean;
  /** With a dictionary, `isWord` knows nearly every word, so a form that it lacks is suspect. */
  hasDictionary?: boolean;
}

/** Lemmas that tell how a clause is meant. */
export interface FrameWords {
  negations: readonly string[];
  /** These negations belong to the verb before them, and the others to the verb after them. */
  trailingNegations?: readonly string[];
  /** Auxiliaries, and verbs that take an infinitive. One that needs a conjunction is joined to it: `tener_que`. */
  modals: readonly string[];
  /** Verbs that with an infinitive only say that it is in the future. */
  futures?: readonly string[];
  /** These verbs have no subject to drop. Only a language that drops subjects has the list. */
  impersonals?: readonly string[];
}

/** The words of a review's verdicts, which training makes up since news has none. */
export interface VerdictWords {
  /** Adverbs of degree, the informal ones too. */
  degrees: readonly string[];
  /** With their article, these nouns open a verdict as "honestly" does. */
  openers: readonly string[];
  everything: Pick<Word, "form" | "lemma" | "upos" | "feats">;
  superlativeOf: (adjective: string) => string | undefined;
}

export interface Language {
  /** This is the code that `hondo train --language` takes. */
  code: string;
  /** Tells whether a treebank is in this language. `shareOf` gives the share of its words that have those forms. */
  recognises?: (shareOf: (...forms: string[]) => number) => boolean;
  /** A language has its English name here if Hondo ships a model for it. */
  name?: string;
  /** This global pattern matches the letters of a script that none of the other named languages uses. */
  ownScript?: RegExp;
  /** Its names are so often cut or nested wrongly that one gets no `refersTo`. */
  hasDoubtfulNames?: boolean;
  words?: WordLists;
  deep?: DeepRules;
  /** The other languages lack these frequent words, so they give away a text in the wrong language. */
  telltales?: readonly string[];
  abbreviations?: AbbreviationLists;
  /** These words, in lower case, show whether a full stop beside them ends a sentence. */
  stops?: {
    /** These are abbreviations only before a number, as in "No. 5". */
    beforeNumbers?: readonly string[];
    /** These are abbreviations only after a number, as in "4 cm. de largo". */
    units?: readonly string[];
    /** With a capital, these start a sentence, and are no surname after an initial. */
    openers?: readonly string[];
    /** A single letter after these is no initial: "plan B". */
    lettered?: readonly string[];
    /** `companies` are abbreviations in a company's name, and `companyWords` carry the sentence on after one. */
    companies?: readonly string[];
    companyWords?: readonly string[];
  };
  /** The labels of a contract's headings are made of these words, in lower case: "Cláusula cuarta". */
  headings?: { divisions: readonly string[]; ordinals: readonly string[] };
  /** This sticky pattern matches the tokens that have marks inside them. */
  wholeTokens?: RegExp;
  /** Splits a token that only its neighbours or its marks explain. It overrules what a model has learnt. */
  splitInContext?: (token: string, before: string, after: string) => string[] | undefined;
  /** The corrections of the network's answers, in the order in which they run. */
  passes?: PassList;
  /** Whether the rules of breaks.ts hold for it. Then a small network settles the rest, and no BiLSTM is needed. */
  followsBreakRules?: boolean;
  /** The words of a token that training never saw, each spelt as it is alone. Without this, a model learns endings. */
  splitToken?: (token: string, lexicon: Lexicon, opensClause?: boolean) => string[] | undefined;
  /** Whether a token that would be split into those words is a name, between those neighbours. */
  isName?: (token: string, forms: readonly string[], before: string, after: string, lexicon: Lexicon) => boolean;
  /** Its verbs' paradigms, by which passes check a lemma and its features against the form. */
  paradigms?: Paradigms;
  /** What Universal Dependencies admits in it. */
  universal?: {
    /** The auxiliaries and the copulas are listed as lemmas. */
    auxiliaries?: readonly string[];
    copulas?: readonly string[];
    /** By the tag of a fixed phrase's first word, the tags that the whole may have. */
    fixedPhrases: Readonly<Partial<Record<string, string>>>;
  };
  /** How it writes dates, sums and percentages. The tables are built when they are asked for. */
  values?: () => ValueWords;
  verdicts?: VerdictWords;
  /** By their forms in lower case, the features that its treebank leaves off pronouns and determiners, as in `Person=2`. */
  pronouns?: Readonly<Record<string, string>>;
  /** Gives the table of facts and triples, which is large and seldom needed. */
  facts?: () => FactWords;
  /** What the passes on frames of roles need to know. The words are lemmas. */
  frames?: FrameWords & {
    /** Verbs whose infinitive is about their subject, even if they have an object. */
    promises: readonly string[];
    /** Verbs that make or let another do something, and to which the treebank gives no frame of their own. */
    causatives?: readonly string[];
    /** The preposition that marks a recipient, or a person who is an object. */
    objectMarker?: string;
    /** By the class that ends a sense, the roles of the subject and of the object, if there can be one. */
    classes?: Readonly<Partial<Record<string, readonly [subject: string, object?: string]>>>;
  };
  /** The forms of its clitic pronouns, and the verbs to which one may climb from an infinitive or a gerund. */
  clitics?: { forms: RegExp; hosts: readonly string[] };
  /** The words that the maximum-entropy roles' features need, and the features of Ren et al. that it goes without. */
  roleFeatures?: {
    passiveAuxiliaries?: readonly string[];
    /** A verb's tag starts with one of these, in a treebank whose tags are words of the language. */
    verbTagPrefixes?: readonly string[];
    omitted?: readonly ("predicate form" | "argument form" | "voice")[];
    markers?: { disposal: RegExp; passive: RegExp };
  };
}

/** Adjectives in `o`, each with its feminine. */
export const inBothGenders = (text: string): string[] =>
  wordList(text).flatMap((word) => [word, word.replace(/o$/, "a")]);
