/** The input of the parser's network: for each word its vector, its form and pieces of its spelling. */
import { bucket, hash, mix, requireSlots } from "@hondo/native-cky/internal";
import { keyOf, memoise, shapeOf, standInFor } from "@hondo/text/internal";
import type { Description } from "../file/description.js";
import { WordTable } from "../file/word-table.js";
import type { Rows } from "./rows.js";

/** A model reads as many of a word's pieces as its table has slots. */
export const SPELLING_SLOTS = 15;

/** The places of a word's first two features. */
export const [VECTOR_SLOT, FORM_SLOT] = [0, 1];

/** The first two rows of the table of forms. */
export const ROOT_FORM = 0;
export const UNKNOWN_FORM = 1;

function pieces(form: string, key: string): (string | undefined)[] {
  const within = (length: number, piece: string): string | undefined => (key.length >= length ? piece : undefined);
  return [
    shapeOf(form),
    ...[1, 2, 3, 4, 5].map((length) => within(length, key.slice(-length))),
    ...[2, 3, 4, 6].map((length) => within(length, key.slice(0, length))),
    ...[1, 2, 3].map((skipped) => within(skipped + 4, key.slice(-skipped - 3, -skipped))),
    // Where a character is a morpheme, each counts.
    ...[0, 1].map((place) => (/^\p{Lo}/u.test(key) ? key.at(place) : undefined)),
  ];
}

export class WordFeatures {
  /** The ids in one row. */
  readonly slots: number;
  private readonly forms: WordTable;
  private readonly vectors: WordTable;
  private readonly featuresOf: (form: string) => number[];

  constructor({ vectorWords, forms, networks }: Description) {
    this.vectors = new WordTable(vectorWords);
    this.forms = new WordTable(forms);
    const [vectorTable, formTable, { rows: buckets, slots }] = networks.parser.tables;
    requireSlots(networks.parser, [1, 1, Math.min(slots, SPELLING_SLOTS)]);
    if (vectorTable.rows < this.vectors.size || formTable.rows < this.forms.size + 2)
      throw new RangeError("a vocabulary is larger than its table");
    this.slots = 2 + slots;
    this.featuresOf = memoise((given) => {
      const form = this.hasForm(keyOf(given)) ? given : standInFor(given);
      const key = keyOf(form);
      const spelling = pieces(form, key)
        .slice(0, slots)
        .map((piece, slot) => (piece === undefined ? -1 : bucket(mix(hash(piece), slot), buckets)));
      const line = this.forms.indexOf(key);
      return [this.vectors.indexOf(key), line < 0 ? UNKNOWN_FORM : line + 2, ...spelling];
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

  /** [row][slot] */
  encode(sentences: readonly (readonly { form: string }[])[], rows: Rows): Int32Array {
    const features = new Int32Array(rows.count * this.slots).fill(-1);
    sentences.forEach((words, sentence) => {
      features[rows.of(sentence, 0) * this.slots + FORM_SLOT] = ROOT_FORM;
      let at = rows.of(sentence, 1) * this.slots;
      for (const { form } of words) for (const feature of this.featuresOf(form)) features[at++] = feature;
    });
    return features;
  }
}
