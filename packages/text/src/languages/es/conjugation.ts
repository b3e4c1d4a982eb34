/** Holds the network's guesses for a Spanish verb to what its ending allows. News has too few forms to teach them all. */
import type { Features } from "@hondo/treebank";
import { memoise } from "../../memo.js";
import type { Inflector } from "../language.js";
import { readingsOf, type VerbReading } from "./verb-forms.js";

const fits = (found: Features, { feats }: VerbReading): boolean =>
  feats.VerbForm === found.VerbForm &&
  (feats.VerbForm !== "Fin" ||
    (feats.Mood === found.Mood &&
      feats.Tense === found.Tense &&
      feats.Person === found.Person &&
      feats.Number === found.Number));

export class Conjugation implements Inflector {
  private readonly readings: (form: string) => VerbReading[];

  /** The infinitives come commonest first. */
  constructor(verbs: readonly string[]) {
    const ranks = new Map(verbs.map((verb, rank) => [verb, rank]));
    const rankOf = ({ infinitive }: VerbReading): number => ranks.get(infinitive) ?? -1;
    this.readings = memoise((form) =>
      readingsOf(form)
        .filter((reading) => rankOf(reading) >= 0)
        .sort((a, b) => rankOf(a) - rankOf(b)),
    );
  }

  /** The guess, unless only other verbs have this form. Then the commonest of those that fit the features, if any do. */
  lemmaOf(form: string, guess: string, feats: Features): string {
    const readings = this.readings(form);
    if (readings.length === 0 || readings.some(({ infinitive }) => infinitive === guess)) return guess;
    return (readings.find((reading) => fits(feats, reading)) ?? readings[0]).infinitive;
  }

  /** The first of the network's choices that this form of the lemma can have, or else a finite reading of its own. */
  featuresOf(form: string, lemma: string, choices: readonly Features[]): Features {
    const own = this.readings(form).filter(({ infinitive }) => infinitive === lemma);
    return (
      choices.find((choice) => own.some((reading) => fits(choice, reading))) ??
      own.find(({ feats }) => feats.VerbForm === "Fin")?.feats ??
      choices[0]
    );
  }
}
