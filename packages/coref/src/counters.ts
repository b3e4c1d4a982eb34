/** Fills in the traits that depend on what a document has had so far. */
import { LRUCache } from "lru-cache";
import { isSubject } from "./kinds.js";
import { PLACE_TRAITS, Trait } from "./traits.js";

/** A document forgets the lemmas and the names that it has not had for longest, beyond this many of each. */
export const MOST_REMEMBERED = 20_000;

/** Unlike one with `max`, this cache takes no memory until it fills, which counts where documents are many and short. */
export const boundedMap = <Value extends object>(): LRUCache<number, Value> =>
  new LRUCache({ maxSize: MOST_REMEMBERED, sizeCalculation: () => 1 });

export class DocumentCounters {
  private words = 0;
  private sentences = 0;
  private mentions = 0;
  private subjects = 0;
  private readonly occurrences = boundedMap<{ count: number }>();

  /** `traits` are those of the mentions of the next sentence, which has `length` words. */
  addSentence(traits: Int32Array, length: number): void {
    for (let at = 0; at < traits.length; at += Trait.count) {
      for (let trait = at; trait < at + PLACE_TRAITS; trait++) if (traits[trait] !== 0) traits[trait] += this.words;
      traits[at + Trait.occurrence] = this.countLemma(traits[at + Trait.lemmaKey]);
      traits[at + Trait.sentence] = this.sentences;
      traits[at + Trait.mention] = this.mentions++;
      traits[at + Trait.subjects] = this.subjects;
      if (isSubject(traits[at + Trait.role])) this.subjects++;
    }
    this.words += length;
    this.sentences++;
  }

  /** Gives how many mentions have had the lemma before. */
  private countLemma(key: number): number {
    const seen = this.occurrences.get(key);
    if (seen) return seen.count++;
    this.occurrences.set(key, { count: 1 });
    return 0;
  }
}
