/** Checks the network's guesses for a verb against what its form allows. A treebank has too few forms to teach them all. */
import { memoise } from "@hondo/collections";
import type { Features } from "@hondo/sentence";

export interface VerbReading {
  infinitive: string;
  feats: Features;
}

export interface Paradigms {
  /** Gives a form's readings, likeliest first, and may skip unwanted features. Most of the infinitives are no real words. */
  readingsOf: (form: string, isWanted?: (feats: Features) => boolean) => VerbReading[];
  /** With a dictionary of verbs, a word that ends like this may still be a new infinitive. */
  infinitiveEnding?: RegExp;
}

/** A list of at least this many verbs comes from a dictionary. A treebank's list is too short to rule any verb out. */
const DICTIONARY_SIZE = 5000;

/** A word is this much less likely to be a verb if the dictionary lacks that verb. The value was chosen on plain text. */
const NEW_VERB_ODDS = 0.05;

function agrees(found: Partial<Features>, feats: Features): boolean {
  if (feats.VerbForm !== found.VerbForm) return false;
  for (const name in feats) if ((found[name] ?? feats[name]) !== feats[name]) return false;
  return true;
}

const fits = (found: Features, { feats }: VerbReading): boolean => agrees(found, feats);

export class Conjugation {
  private readonly ranks: Map<string, number>;
  private readonly readings: (form: string) => VerbReading[];

  /** `verbs` are the known infinitives, commonest first. */
  constructor(
    private readonly paradigms: Paradigms,
    verbs: readonly string[],
    private readonly isWord: (form: string) => boolean,
  ) {
    this.ranks = new Map(verbs.map((verb, rank) => [verb, rank]));
    const rankOf = ({ infinitive }: VerbReading): number => this.ranks.get(infinitive) ?? -1;
    this.readings = memoise((form) =>
      paradigms
        .readingsOf(form)
        .filter((reading) => rankOf(reading) >= 0)
        .sort((a, b) => rankOf(a) - rankOf(b)),
    );
  }

  private isVerb(lemma: string): boolean {
    return this.ranks.has(lemma);
  }

  /** Whether the verb has that form with those features. If so, neither needs correcting. */
  has(form: string, lemma: string, feats: Features): boolean {
    const readings = this.isVerb(lemma) ? this.paradigms.readingsOf(form, (own) => agrees(feats, own)) : [];
    return readings.some((reading) => reading.infinitive === lemma && fits(feats, reading));
  }

  /** Gives the factor by which the list of verbs lowers the chance that a form is a verb. */
  oddsOf(form: string): number {
    const lower = form.toLowerCase();
    if (this.ranks.size < DICTIONARY_SIZE || this.isVerb(lower) || this.readings(form).length > 0) return 1;
    if (!/^[\p{Ll}-]+$/u.test(lower)) return 0;
    return this.paradigms.infinitiveEnding?.test(lower) || this.paradigms.readingsOf(form).length > 0
      ? NEW_VERB_ODDS
      : 0;
  }

  /** Keeps the guess, unless the features belong to another verb's form. `choices` are the likely features, best first. */
  lemmaOf(form: string, guess: string, isAttested: boolean, choices: readonly Features[]): string {
    const readings = this.readings(form);
    const own = readings.filter(({ infinitive }) => infinitive === guess);
    if (own.some((reading) => choices.some((choice) => fits(choice, reading)))) return guess;
    const fitting = readings.find((reading) => fits(choices[0], reading));
    if (fitting) return fitting.infinitive;
    if (isAttested || own.length > 0) return guess;
    return readings.at(0)?.infinitive ?? (this.isVerb(guess) ? guess : this.newLemmaOf(form, guess, choices[0]));
  }

  /** Picks the first choice that this form of the lemma can have, or else the features of one of its finite readings. */
  featuresOf(form: string, lemma: string, choices: readonly Features[]): Features {
    const own = this.readings(form).filter(({ infinitive }) => infinitive === lemma);
    return (
      choices.find((choice) => own.some((reading) => fits(choice, reading))) ??
      own.find(({ feats }) => feats.VerbForm === "Fin")?.feats ??
      choices[0]
    );
  }

  /** A verb that is in no list gets a lemma whose ending fits the features, and a known word where there is one. */
  private newLemmaOf(form: string, guess: string, feats: Features): string {
    const all = this.paradigms.readingsOf(form).flatMap((reading) => (fits(feats, reading) ? reading.infinitive : []));
    const words = all.filter(this.isWord);
    const likely = words.length > 0 ? words : all;
    return likely.includes(guess) ? guess : (likely.at(0) ?? guess);
  }
}
