/** Makes what the parser's network reads of each word, in parsing and in training: a vector, the form, and its spelling. */
import { bucket, hash, mix } from "@hondo/collections";
import { WordTable, type Description, type Dictionary } from "@hondo/models";
import { requireSlots, type NetworkSpec } from "@hondo/native-cky";
import { ABSENT, IdTable, perVocabulary, Vocabulary } from "@hondo/sentence";
import { keyOf, shapeOf, spacedWords, standInFor } from "@hondo/text";

/** A model reads as many of a word's pieces as its table has slots. One more slot has what its dictionary says of it. */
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

/** Writes a bucket for the word's shape, and then one for each piece, or -1. */
function writeSpelling(
  form: string,
  key: string,
  { rows, slots }: NetworkSpec["tables"][number],
  out: Int32Array,
  at: number,
): void {
  out[at] = bucket(mix(hash(shapeOf(form)), 0), rows);
  const hasMorphemes = key.charCodeAt(0) > 0x7f && /^\p{Lo}/u.test(key);
  for (let slot = 1; slot < Math.min(slots, SPELLING_SLOTS); slot++) {
    const { from, size, least, isMorpheme } = PIECES[slot - 1];
    const start = from < 0 ? key.length + from : from;
    const isThere = key.length >= least && (hasMorphemes || !isMorpheme);
    out[at + slot] = isThere ? bucket(mix(hash(key, start, start + size), slot), rows) : -1;
  }
}

/** Spells a sentence's rows as a pretrained encoder reads them. The root's row is empty. */
export const speltRows = (forms: readonly string[]): string[] => ["", ...spacedWords(forms)];

export class WordFeatures {
  /** Each row has this many ids. */
  readonly slots: number;
  private readonly forms: WordTable;
  private readonly vectors: WordTable;
  private readonly spelling: NetworkSpec["tables"][number];
  /** A form's features are computed once. Until then its `FORM_SLOT` is 0, which only the root's stays. */
  private readonly tableOf = perVocabulary(() => new IdTable(this.slots));

  constructor(
    { vectorWords, forms, networks }: Description,
    private readonly dictionary?: Dictionary,
  ) {
    this.vectors = new WordTable(vectorWords);
    this.forms = new WordTable(forms);
    const [vectorTable, formTable, spelling] = networks.parser.tables;
    const { slots } = spelling;
    requireSlots(networks.parser, [1, 1, Math.min(slots, SPELLING_SLOTS + (dictionary ? 1 : 0))]);
    if (vectorTable.rows < this.vectors.size || formTable.rows < this.forms.size + 2)
      throw new RangeError("a vocabulary is larger than its table");
    this.slots = 2 + slots;
    this.spelling = spelling;
  }

  /** Whether the word, in lower case, is common enough to have a vector. */
  knows(key: string): boolean {
    return this.vectors.indexOf(key) >= 0;
  }

  /** Whether the word, in lower case, came more than once in training. */
  hasForm(key: string): boolean {
    return this.forms.indexOf(key) >= 0;
  }

  /** `forms` has an id for each row, which for a root is absent. The result is laid out as [row][slot]. */
  encode(vocabulary: Vocabulary, forms: Int32Array): Int32Array {
    const { slots } = this;
    const table = this.tableOf(vocabulary).covering(vocabulary);
    table.fill(-1, 0, slots)[FORM_SLOT] = ROOT_FORM;
    const all = new Int32Array(forms.length * slots);
    for (let row = 0, at = 0; row < forms.length; row++) {
      const first = forms[row] * slots;
      if (table[first + FORM_SLOT] === 0 && first > 0) this.writeFeatures(vocabulary.strings[forms[row]], table, first);
      for (let slot = 0; slot < slots; slot++) all[at++] = table[first + slot];
    }
    return all;
  }

  /** Encodes one sentence, from its root on. */
  encodeForms(forms: readonly string[]): Int32Array {
    const vocabulary = Vocabulary.current();
    return this.encode(vocabulary, new Int32Array([ABSENT, ...forms.map((form) => vocabulary.idOf(form))]));
  }

  private writeFeatures(given: string, out: Int32Array, at: number): void {
    const standIn = standInFor(given);
    const form = standIn === given || this.hasForm(keyOf(given)) ? given : standIn;
    const key = keyOf(form);
    const line = this.forms.indexOf(key);
    out[at + VECTOR_SLOT] = this.vectors.indexOf(key);
    out[at + FORM_SLOT] = line < 0 ? UNKNOWN_FORM : line + 2;
    writeSpelling(form, key, this.spelling, out, at + FORM_SLOT + 1);
    if (this.spelling.slots <= SPELLING_SLOTS) return;
    const tags = this.dictionary?.classOf(key)?.tags ?? "";
    out[at + this.slots - 1] = bucket(mix(hash(tags), SPELLING_SLOTS), this.spelling.rows);
  }
}
