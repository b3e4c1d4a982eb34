/** Makes what the parser's network reads of each word, in parsing and in training: a vector, the form, and its spelling. */
import { bucket, hash, memoise, mix } from "@hondo/collections";
import { WordTable, type Description } from "@hondo/models";
import { requireSlots, type NetworkSpec } from "@hondo/native-cky";
import type { Word } from "@hondo/sentence";
import { keyOf, shapeOf, spacedWords, standInFor } from "@hondo/text";

/** A model reads as many of a word's pieces as its table has slots. */
export const SPELLING_SLOTS = 15;

/** The places of a word's first two features. */
export const VECTOR_SLOT = 0;
export const FORM_SLOT = 1;

/** The first two rows of the table of forms. */
const ROOT_FORM = 0;
export const UNKNOWN_FORM = 1;

/** A word of at least `least` letters has each piece. A negative `from` counts from the word's end. */
const PIECES = [
  ...[1, 2, 3, 4, 5].map((length) => ({ from: -length, size: length, least: length })),
  ...[2, 3, 4, 6].map((length) => ({ from: 0, size: length, least: length })),
  ...[1, 2, 3].map((skipped) => ({ from: -skipped - 3, size: 3, least: skipped + 4 })),
  // In a script whose characters are morphemes, the first two are pieces of their own.
  ...[0, 1].map((place) => ({ from: place, size: 1, least: place + 1, isMorpheme: true })),
].map((piece) => ({ isMorpheme: false, ...piece }));

/** Appends a bucket for the word's shape, and then one for each piece, or -1. */
function addSpelling(
  form: string,
  key: string,
  { rows, slots }: NetworkSpec["tables"][number],
  features: number[],
): void {
  features.push(bucket(mix(hash(shapeOf(form)), 0), rows));
  const hasMorphemes = key.charCodeAt(0) > 0x7f && /^\p{Lo}/u.test(key);
  for (let slot = 1; slot < slots; slot++) {
    const { from, size, least, isMorpheme } = PIECES[slot - 1];
    const start = from < 0 ? key.length + from : from;
    const isThere = key.length >= least && (hasMorphemes || !isMorpheme);
    features.push(isThere ? bucket(mix(hash(key, start, start + size), slot), rows) : -1);
  }
}

/** What a model remembers of a form that it has met, so that each word is looked up only once. */
export interface KnownForm {
  features: readonly number[];
  /** The tagger notes here the form's last two labels whose lemma needed no guess, or -1, and those lemmas. */
  label: number;
  lemma: string;
  earlierLabel: number;
  earlierLemma: string;
}

const knownForm = (features: readonly number[]): KnownForm => ({
  features,
  label: -1,
  lemma: "",
  earlierLabel: -1,
  earlierLemma: "",
});

const ROOT = knownForm([-1, ROOT_FORM]);

/** Spells a sentence's rows as a pretrained encoder reads them. The root's row is empty. */
export const speltRows = (words: readonly Word[]): string[] => ["", ...spacedWords(words.map(({ form }) => form))];

export class WordFeatures {
  /** Each row has this many ids. */
  readonly slots: number;
  private readonly forms: WordTable;
  private readonly vectors: WordTable;
  private readonly knownOf: (form: string) => KnownForm;

  constructor({ vectorWords, forms, networks }: Description) {
    this.vectors = new WordTable(vectorWords);
    this.forms = new WordTable(forms);
    const [vectorTable, formTable, spelling] = networks.parser.tables;
    const { slots } = spelling;
    requireSlots(networks.parser, [1, 1, Math.min(slots, SPELLING_SLOTS)]);
    if (vectorTable.rows < this.vectors.size || formTable.rows < this.forms.size + 2)
      throw new RangeError("a vocabulary is larger than its table");
    this.slots = 2 + slots;
    this.knownOf = memoise((given) => {
      const standIn = standInFor(given);
      const form = standIn === given || this.hasForm(keyOf(given)) ? given : standIn;
      const key = keyOf(form);
      const line = this.forms.indexOf(key);
      const features = [this.vectors.indexOf(key), line < 0 ? UNKNOWN_FORM : line + 2];
      addSpelling(form, key, spelling, features);
      return knownForm(features);
    });
  }

  /** Whether the word, in lower case, is common enough to have a vector. */
  knows(key: string): boolean {
    return this.vectors.indexOf(key) >= 0;
  }

  /** Whether the word, in lower case, came more than once in training. */
  hasForm(key: string): boolean {
    return this.forms.indexOf(key) >= 0;
  }

  /** Gives a form for each row, the roots' included. */
  formsOf(sentences: readonly (readonly { form: string }[])[]): KnownForm[] {
    const forms: KnownForm[] = [];
    for (const words of sentences) {
      forms.push(ROOT);
      for (const { form } of words) forms.push(this.knownOf(form));
    }
    return forms;
  }

  /** The result is laid out as [row][slot]. */
  encode(forms: readonly KnownForm[]): Int32Array {
    const { slots } = this;
    const all = new Int32Array(forms.length * slots).fill(-1);
    for (let row = 0; row < forms.length; row++) {
      const { features } = forms[row];
      for (let slot = 0; slot < features.length; slot++) all[row * slots + slot] = features[slot];
    }
    return all;
  }
}
