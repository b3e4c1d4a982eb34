/** Looks strings up in a scheme's tables. A set of grammemes has the id of its JSON, as a set of features has. */
import { memoise } from "@hondo/collections";
import { featuresCache, StringCache, type Features, type Vocabulary } from "@hondo/sentence";
import type { Inflection, Scheme } from "./scheme.js";
import { SCHEMES } from "./schemes.js";

export interface WordTraits {
  isAuxiliary: boolean;
  isReflexive: boolean;
  isConflated: boolean;
  isSubject: boolean;
  isEmpty: boolean;
  isGoverned: boolean;
  /** Gives a node's grammemes once this word has joined it. A word that marks nothing has none. */
  marking?: StringCache<number>;
}

/** The traits of a lemma where it has this tag, this relation and a complement with that relation. */
export interface LemmaUse {
  upos: number;
  deprel: number;
  complement: number;
  traits: WordTraits;
}

/** The grammemes that a set of features gives to each kind of node. */
export interface Inflections {
  neither: number;
  nominal: number;
  verbal: number;
  both: number;
  /** Those of the subject that a verb's agreement implies, and its lemma. */
  subject: number;
  subjectLemma: string;
}

const markingBy = memoise((json) => {
  const marked = Object.entries(JSON.parse(json) as Features);
  return new StringCache((before, vocabulary) => {
    const grammemes = JSON.parse(before) as Record<string, string>;
    // A perfect auxiliary does not take a verb out of the future.
    for (const [name, value] of marked) if (name !== "tense" || grammemes.tense !== "FUT") grammemes[name] = value;
    return vocabulary.idOfFeatures(grammemes);
  });
});

function traitsOf(description: string, scheme: Scheme): WordTraits {
  const fits = (pattern?: RegExp): boolean => pattern?.test(description) ?? false;
  const marked = scheme.markers.filter((row) => fits(row[0])).flatMap((row) => Object.entries(row[1]));
  return {
    isAuxiliary: fits(scheme.auxiliary),
    isReflexive: fits(scheme.reflexive?.pronoun),
    isConflated: fits(scheme.conflated),
    isSubject: fits(scheme.nullSubjects?.subject),
    isEmpty: scheme.emptyWords.some(fits),
    isGoverned: fits(scheme.governed),
    marking: marked.length > 0 ? markingBy(JSON.stringify(Object.fromEntries(marked))) : undefined,
  };
}

function inflectionsOf(feats: Features, { features }: Scheme, vocabulary: Vocabulary): Inflections {
  const valueOf = (grammeme: Inflection): string | undefined => {
    const row = features[grammeme];
    if (!row || !(row[0] in feats)) return undefined;
    return row[1] ? row[1][feats[row[0]]] : feats[row[0]];
  };
  // JSON leaves out what is undefined.
  const idOf = (grammemes: Partial<Features>): number => vocabulary.idOf(JSON.stringify(grammemes));
  const number = valueOf("number");
  const finiteness = valueOf("finiteness");
  const tense = (finiteness ?? "FIN") === "FIN" ? valueOf("tense") : undefined;
  const verbal = { finiteness, mood: valueOf("mood"), tense };
  const subject = { person: valueOf("person") ?? "3", number: number ?? "SG" };
  return {
    neither: idOf({}),
    nominal: idOf({ number }),
    verbal: idOf(verbal),
    both: idOf({ number, ...verbal }),
    subject: idOf(subject),
    subjectLemma: `pers${subject.person}_num${subject.number}`,
  };
}

const matching = (pattern?: RegExp): StringCache<boolean> => new StringCache((text) => pattern?.test(text) ?? false);

export class SchemeRules {
  readonly scheme: Scheme;
  readonly isNominal: StringCache<boolean>;
  readonly isVerbal: StringCache<boolean>;
  readonly isComplement: StringCache<boolean>;
  /** The baseline's label for each relation. */
  readonly labels: StringCache<string>;
  readonly inflections: StringCache<Inflections>;
  readonly traitsOf: (description: string) => WordTraits;
  /** Each lemma's uses are cached, which spares most words the making of their description. */
  readonly uses = new StringCache((): LemmaUse[] => []);

  constructor(readonly name: string) {
    const scheme = (this.scheme = SCHEMES[name]);
    this.isNominal = matching(scheme.nominal);
    this.isVerbal = matching(scheme.verbal);
    this.isComplement = matching(scheme.complement);
    this.labels = new StringCache((deprel) => scheme.relations.find((row) => row[0].test(deprel))?.[1] ?? "ATTR");
    this.inflections = featuresCache((feats, vocabulary) => inflectionsOf(feats, scheme, vocabulary));
    this.traitsOf = memoise((description) => traitsOf(description, scheme));
  }
}
