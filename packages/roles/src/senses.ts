/** Turns a predicate's sense into a class that many lemmas share, such as the `01` of `give.01`, and back. */
import { countByKey } from "@hondo/collections";
import type { SenseLexicon } from "@hondo/models";
import type { Sentence } from "@hondo/sentence";

/** The class is what follows the last dot, or else the final digits, as in the shared task's Czech, or else `=`. */
export function senseClass(sense: string): string {
  return /(?<=.\.)[^.]+$|\d+$/.exec(sense)?.[0] ?? "=";
}

export class Senses {
  private readonly known: Map<string, string[]>;
  private readonly classes = new Map<string, string[]>();
  private readonly dotted: boolean;

  constructor(lexicon: SenseLexicon) {
    this.known = new Map(lexicon);
    this.dotted = lexicon.filter(([, [sense]]) => sense.includes(".")).length > lexicon.length / 2;
  }

  /** Gives the classes of a lemma's known senses, commonest first. A lemma that was never a predicate has none. */
  classesOf(lemma: string): readonly string[] {
    let classes = this.classes.get(lemma);
    if (classes) return classes;
    classes = this.known.get(lemma)?.map(senseClass);
    if (classes) this.classes.set(lemma, classes);
    return classes ?? [];
  }

  /** Finds the lemma's known sense of that class, or else makes up a new one. */
  named(lemma: string, name: string): string {
    const senses = this.known.get(lemma) ?? [];
    const index = this.classesOf(lemma).indexOf(name);
    if (index >= 0) return senses[index];
    return this.dotted && name !== "=" ? `${senses.at(0)?.replace(/\.[^.]+$/, "") ?? lemma}.${name}` : lemma;
  }
}

export function senseLexicon(sentences: readonly Sentence[]): SenseLexicon {
  const senses = countByKey(
    sentences.flatMap(({ roles = [], words }) =>
      roles.map(({ predicate, sense }) => [words[predicate - 1].lemma ?? words[predicate - 1].form, sense] as const),
    ),
  );
  return [...senses].map(([lemma, counter]) => [lemma, counter.ranked()]);
}
