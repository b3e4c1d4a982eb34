/** Holds the network's guesses for a verb to what its form allows. A treebank has too few forms to teach them all. */
import { memoise } from "@hondo/collections";
import type { Features } from "@hondo/sentence";

export interface VerbReading {
  infinitive: string;
  feats: Features;
}

export interface Paradigms {
  /** The likeliest first. Most are no words: a list of verbs picks among them. It may pass over features that are not wanted. */
  readingsOf: (form: string, isWanted?: (feats: Features) => boolean) => VerbReading[];
  /** Whether a finite reading has all the features that the treebank gives, so that it can stand for the network's. */
  hasAllFeatures?: true;
}

/** A list of so many verbs is a dictionary's. A treebank has fewer, and lacks many. */
const DICTIONARY = 5000;

/** How much less likely a word is to be a verb, if it would be one that the dictionary lacks. Set on plain text. */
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

  /** The infinitives come commonest first. */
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

  isVerb(lemma: string): boolean {
    return this.ranks.has(lemma);
  }

  /** Whether the verb has that form with those features. No other choice can then change either. */
  has(form: string, lemma: string, feats: Features): boolean {
    const readings = this.isVerb(lemma) ? this.paradigms.readingsOf(form, (own) => agrees(feats, own)) : [];
    return readings.some((reading) => reading.infinitive === lemma && fits(feats, reading));
  }

  /** What to multiply the network's belief by that a form is a verb. */
  oddsOf(form: string): number {
    const lower = form.toLowerCase();
    if (this.ranks.size < DICTIONARY || this.isVerb(lower) || this.readings(form).length > 0) return 1;
    const isShaped =
      /^[\p{Ll}-]+$/u.test(lower) && (/[aeií]r$/.test(lower) || this.paradigms.readingsOf(form).length > 0);
    return isShaped ? NEW_VERB_ODDS : 0;
  }

  /** The guess, unless the features are those of another verb's form. The choices are all likely, the first most. */
  lemmaOf(form: string, guess: string, isAttested: boolean, choices: readonly Features[]): string {
    const readings = this.readings(form);
    const own = readings.filter(({ infinitive }) => infinitive === guess);
    if (own.some((reading) => choices.some((choice) => fits(choice, reading)))) return guess;
    const fitting = readings.find((reading) => fits(choices[0], reading));
    if (fitting) return fitting.infinitive;
    if (isAttested || own.length > 0) return guess;
    return readings.at(0)?.infinitive ?? (this.isVerb(guess) ? guess : this.newLemmaOf(form, guess, choices[0]));
  }

  /** The first of the network's choices that this form of the lemma can have, or else a finite reading of its own. */
  featuresOf(form: string, lemma: string, choices: readonly Features[]): Features {
    if (!this.paradigms.hasAllFeatures) return choices[0];
    const own = this.readings(form).filter(({ infinitive }) => infinitive === lemma);
    return (
      choices.find((choice) => own.some((reading) => fits(choice, reading))) ??
      own.find(({ feats }) => feats.VerbForm === "Fin")?.feats ??
      choices[0]
    );
  }

  /** Of a verb that is in no list: one whose ending fits the features, and that is a word if any is. */
  private newLemmaOf(form: string, guess: string, feats: Features): string {
    const all = this.paradigms.readingsOf(form).flatMap((reading) => (fits(feats, reading) ? reading.infinitive : []));
    const words = all.filter(this.isWord);
    const likely = words.length > 0 ? words : all;
    return likely.includes(guess) ? guess : (likely.at(0) ?? guess);
  }
}
