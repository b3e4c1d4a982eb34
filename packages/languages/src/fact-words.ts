/**
 * The table from which facts and triples know a language. Every list may be left out.
 *
 * All words are in lower case, and each matches a form or a lemma, except that a cue matches forms alone. The words of a contraction are written apart, as the
 * parser has them: `a el`.
 */

import type { Features } from "@hondo/sentence";

/** Single words, with spaces between them. */
export type Words = string;

/**
 * Phrases, with commas between them. `a|de` is either word, and `que?` may be missing. Of two phrases that start at the same
 * word, the longer wins. A phrase may stand in several lists.
 */
export type Phrases = string;

/** Phrases that are found by their words alone, one after the other, whatever the tree makes of them. */
export interface Cues {
  /** The plain negation. Two of them, with a modal between, cancel out. */
  not?: Phrases;
  /** Other adverbs and conjunctions that deny a clause. After another negation they only echo it. */
  never?: Phrases;
  /** Pronouns and determiners that deny the clause of which their phrase is an argument. */
  nobody?: Phrases;
  /** These deny the clause that they introduce. Before a noun, they make it the condition of a prohibition. */
  without?: Phrases;
  /** Set phrases that mean nothing for a fact. They hide the cues inside them, and a verb in them has no fact. */
  idiom?: Phrases;
  /** Right after a verb, these turn its negation into "only": `no tiene más que uno`. */
  only?: Phrases;
  /** These introduce a condition, as a clause or as a noun phrase. */
  condition?: Phrases;
  /** These introduce a condition only in the subjunctive, or under a clause that has a force or lies in the future. */
  when?: Phrases;
  /** These introduce a clause that is not said to be so, and is no condition: a purpose, a comparison, an open question. */
  supposing?: Phrases;
  /** These introduce an infinitive that does happen. Any other infinitive is supposed. */
  happening?: Phrases;
  /** These introduce a clause that is taken for granted, whatever its mood: `although`. */
  conceding?: Phrases;
  /** These introduce who says so, if their phrase comes before the verb, is set off by a comma or names a person. */
  source?: Phrases;
  /** Adverbs that make their clause supposed. */
  perhaps?: Phrases;
  /** The same, but only right before the verb, since elsewhere they modify an amount. */
  almost?: Phrases;
  /** Adverbs that make their clause reported, by nobody in particular. */
  allegedly?: Phrases;
  /** Words that make their clause a question without a question mark. */
  question?: Phrases;
  /** Words that make their clause an order, where verbs have no mood. */
  order?: Phrases;
  /** Adverbs and particles that give a tense to a verb that has none. */
  past?: Phrases;
  present?: Phrases;
  future?: Phrases;
  /** Conjunctions past which a negation does not reach. */
  but?: Phrases;
  /** Conjunctions over which it always does. */
  or?: Phrases;
  /** Conjunctions over which a right goes on after a comma, in a chain of clauses. */
  and?: Phrases;
}

/**
 * Words that govern a verb, and what they do to it. A frame is written in the order of the text, and ends with the
 * conjunction or preposition before that verb, if there is one: `have right to`. Other words may stand between, so articles,
 * copulas and reflexive pronouns are left out. It holds whether the tree makes it an auxiliary or a head.
 *
 * All but the last three have no fact of their own, unless one of the `directives` has a subject that lays it on another.
 */
export interface Frames {
  /** A duty whose denial leaves one free: `have to`. */
  required?: Phrases;
  /** A duty whose denial is a prohibition: `must`. */
  binding?: Phrases;
  forbidden?: Phrases;
  /** A right, an ability or a possibility. */
  allowed?: Phrases;
  optional?: Phrases;
  /** One of `required` that gives a right instead, if no subject in its sentence is a pronoun or a name. */
  allowedInLaw?: Phrases;
  /** The verb is only supposed: `would`. */
  unreal?: Phrases;
  /** A modal that changes nothing else, and is named in the fact's `modal` as all of the above are. */
  modal?: Phrases;
  future?: Phrases;
  past?: Phrases;
  /** An auxiliary that changes nothing. */
  plain?: Phrases;
  /** The verb happens if this one does, and not if it does not: `manage to`. */
  implying?: Phrases;
  /** The verb does not happen if this one does: `fail to`. */
  preventing?: Phrases;
  /** Its subject says that the clause is not so: `deny that`. */
  disputing?: Phrases;
}

/** Classes of single words. */
export interface WordClasses extends UninflectedClasses {
  /** The lemmas of its articles, and its other function words. They tell the language of a sentence that does not say it. */
  articles?: Words;
  common?: Words;
  copulas?: Words;
  /** Verbs that serve as a copula before a frame's participle: `remain obliged to`. */
  semiCopulas?: Words;
  /** Auxiliaries that put a participle in the past. */
  perfects?: Words;
  /** Auxiliaries that make a condition by standing before their subject: `had I known`. */
  inverting?: Words;
  /** Markers that make a condition of an infinitive or a subjunctive, if it comes first and is set off: `de no pagar`. */
  frontedConditions?: Words;
  /** Verbs of `frames` that may have an object, which is then the subject of the governed verb: `allow`, `prevent`. */
  directives?: Words;
  /** Verbs of `implying` whose denial leaves it open whether their verb happens: `see`, `cause`. */
  witnessing?: Words;
  /** Words of `frames` that govern a noun of action as they would its verb: `the sale is forbidden`. */
  rulings?: Words;
  /** Verbs and nouns of saying and thinking. Their clause is reported, and their subject is its source. */
  saying?: Words;
  /** Verbs, adjectives and nouns whose clause is taken for granted: `know`, `fact`. */
  factive?: Words;
  /** Those whose clause is supposed, even in the indicative: `hope`, `possibility`. Any other finite complement is reported. */
  nonFactual?: Words;
  /** Verbs of everyday orders, where an order is spelt as the third person is. */
  urging?: Words;
  /** Verbs that have no subject to drop. */
  impersonal?: Words;
  /** Participles that do not take the subject of the clause that they modify: `as agreed`, `resulting in`. */
  absolutes?: Words;
  /** Verbs that with a length of time only say how long ago. */
  ago?: Words;
  /** Verbs whose subject is a theme and no agent, where the roles do not say so. */
  unaccusative?: Words;
  /** Other verbs that seldom have an object, and so do not share that of the next verb in a list. */
  intransitive?: Words;
  /** Verbs whose subject is a theme if they have a reflexive pronoun, where the tree does not say so: `situar-se`. */
  middle?: Words;
  /** Verbs of motion. Their phrases with the supplied `to` and `of` are a destination and an origin. */
  moving?: Words;
  /** Verbs that give or tell something to someone. Only theirs is a recipient. */
  giving?: Words;
  /** Forms of the verb of going that are spelt as the copula's are. */
  going?: Words;
  /** Verbs that serve as prepositions. */
  coverbs?: Words;
  /** Participles and gerunds that are mere prepositions before a phrase: `including`. */
  prepositional?: Words;
  /** Adverbs that the treebank attaches as conjunctions. */
  linkingAdverbs?: Words;
  /** Pronouns that make a verb reflexive, passive or impersonal, and are never its subject. */
  reflexives?: Words;
  /** Unstressed pronouns, which may stand between a negation and its verb. */
  clitics?: Words;
  /** Subjects that only hold the place of a clause. */
  expletives?: Words;
  /** Relative pronouns, where the tags do not show them. */
  relatives?: Words;
  /** Those that need no noun before them, and so may be a subject after a preposition: `de quem luta`. */
  freeRelatives?: Words;
  /** Possessive determiners, where the tags do not show them. */
  possessives?: Words;
  /** Particles that make a possessor of the name or pronoun before them. */
  genitives?: Words;
  /** Offices, trades and other nouns that relate one thing to another: `mayor`, `capital`. No forms of address. */
  titles?: Words;
  /** Words that belong to a title, and are not whose it is: `former`, `deputy`. */
  ranks?: Words;
  kinship?: Words;
  /** Adverbs that make an example of what would be an apposition: `especially`. */
  examples?: Words;
  /** Common first names. They show where a person starts, after a title and the name of a company. */
  givenNames?: Words;
  /** A name with one of these is no person's, so a title before it is part of the name: `General Motors`. */
  institutions?: Words;
  /** Nouns that nobody is said to have by a possessive: `on my way`. */
  unowned?: Words;
  /** Nouns and adverbs of time. */
  times?: Words;
  /** Adverbs of place. */
  places?: Words;
  /** Nouns that are followed, and say nothing. After a cue of `source` they are no source: `according to size`. */
  standards?: Words;
}

/** More classes, for a language that has no inflection and no spaces to tell the parser what a word is. */
export interface UninflectedClasses {
  /** Words that are neither cut nor left in pieces, though they may look negative. */
  wholeWords?: Words;
  /** Adverbs that may be taken for verbs. */
  adverbs?: Words;
  /** Words of `frames` that are never nouns, and govern nothing but verbs. */
  modals?: Words;
  /** Conjunctions of cause, concession and time, which open a subordinate clause. */
  subordinators?: Words;
  /** Greetings and words of assent. Alone between commas, they have no fact. */
  formulas?: Words;
  /** Question words. A complement with one is supposed. */
  interrogatives?: Words;
  /** Pronouns for the one who is spoken to. */
  addressees?: Words;
  /** Nouns for people and parties, beside `titles` and `kinship`. */
  persons?: Words;
  /** Nouns that are no argument of their relative clause: `way`, `right`. */
  abstractNouns?: Words;
  /** Transitive verbs whose subject is their theme, if it is no person and they have no object. */
  labile?: Words;
  /** Verbs that make one predicate with the verb before them. */
  verbSuffixes?: Words;
  /** Verbs and adjectives that only give the result or the direction of the verb before them. */
  results?: Words;
}

/** By an argument's name, the prepositions that give it that name if neither its role nor its noun gives another. */
export interface Prepositions {
  /** Of a passive. */
  agent?: Words;
  recipient?: Words;
  place?: Words;
  origin?: Words;
  destination?: Words;
  time?: Words;
  cause?: Words;
  purpose?: Words;
  /** Their conjuncts belong together, and get no triple each: `between`. */
  collective?: Words;
}

/** The words that a fact or a triple needs where the text has none. */
export interface SuppliedWords {
  /** The predicates of an apposition and of a possessive. */
  be: string;
  have: string;
  /** Before a possessor, a time and a recipient that have no preposition. */
  of: string;
  at: string;
  to: string;
  /** The lemma of the forms in `going`. */
  go?: string;
  /** Ends a verb that a reflexive pronoun makes passive. */
  reflexive?: string;
}

/** Each is false unless it is given. */
export interface Traits {
  /** A finite verb needs no subject, and shows its person. */
  dropsSubjects?: boolean;
  /** A word of `nobody` or `never` denies a verb only from before it. */
  hasNegativeConcord?: boolean;
  /** A relative clause or one of time takes the subjunctive for what may not be, so any other holds. */
  doubtsBySubjunctive?: boolean;
  /** A negation after an auxiliary denies that auxiliary: `may not`. */
  negatesAfterAuxiliary?: boolean;
  /** A verb may be spelt as a noun is, so the tagger may mistake it in a list. */
  hasVerbsLikeNouns?: boolean;
  /** An adjective is a predicate without a copula, and a clause takes its subject from the one beside it. */
  chainsClauses?: boolean;
  /** The treebank takes a bare participle beside a noun for a clause, though it is an adjective. */
  hasParticiplesAsClauses?: boolean;
  /** The treebank calls many a phrase with a preposition an object, so `valencies` decides which are core arguments. */
  hasPrepositionalObjects?: boolean;
  /** The model's roles are projected from another language, so the tree decides on subjects and objects. */
  hasProjectedRoles?: boolean;
}

export interface FactWords {
  cues?: Cues;
  frames?: Frames;
  classes?: WordClasses;
  prepositions?: Prepositions;
  /**
   * Lemmas, each with a preposition that it asks for. A verb takes such a phrase from its object, unless the object's noun
   * asks for it too: `notify of`, `give to`, `access to`.
   */
  valencies?: Phrases;
  supplied?: SuppliedWords;
  traits?: Traits;
  /** If it is written without spaces: what a word in its script matches. A phrase is then found however it is cut into words. */
  unspacedScript?: RegExp;
  /** Matches a word that is spelt as none of the other languages would spell it. */
  ownSpelling?: RegExp;
  /** Matches what may be an infinitive, though the tagger calls it a noun. */
  infinitiveEnding?: RegExp;
  /** Matches a negation, a modal or an adverb that the parser has joined to another word. The table's own words stay whole. */
  gluedWord?: RegExp;
  /** Matches a negation between a verb and its result, where the three are written as one word. */
  negativeInfix?: RegExp;
  /** Matches the text from a comma on, if it starts with a condition that only the particle at its end marks as one. */
  bareCondition?: RegExp;
  /** Matches an adjective of a people, which is not whose title it is: `French president`. */
  nationality?: RegExp;
  /** Matches the lemma of a noun that names an action, and so may be what one of the `rulings` governs. */
  actionNoun?: RegExp;
  /** Gives a word in the spelling of this table. It must keep the word's length. */
  respell?: (word: string) => string;
  /** The infinitive of a participle that the treebank takes for an adjective, by that adjective's lemma. */
  verbOfParticiple?: (lemma: string) => string;
  /** Gives a verb's true lemma, and all the features that its form can have, the likeliest first. It may give none. */
  readVerb?: (form: string, lemma: string) => { lemma: string; readings: readonly Features[] };
  /** Gives a participle without its gender and number, for the relation of a passive. */
  plainParticiple?: (form: string) => string;
}
