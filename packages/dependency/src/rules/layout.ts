/** How a grammar's words are laid out as slots of bits. Each attribute has a bit for each set of values that matters. */
import { bucket, hash, memoise } from "@hondo/collections";
import type { Word } from "@hondo/sentence";

export const EDGES = ["^", "$"];
/** Values that the grammar never names share this many bits, so that `agree` can still compare them. */
const OTHER_BITS = 8;

/** An alphabet numbers the bits of an attribute. An attribute that inherits from another shares its alphabet. */
export class Alphabet {
  private readonly sets = new Map<string, number>();
  private readonly bits = new Map<string, number[]>();

  /** The bit of the words that have any of these values. */
  bitOf(values: readonly string[]): number {
    const key = values.join("\t");
    let bit = this.sets.get(key);
    if (bit !== undefined) return bit;
    bit = OTHER_BITS + this.sets.size;
    this.sets.set(key, bit);
    for (const value of values) this.bits.set(value, [...(this.bits.get(value) ?? []), bit]);
    return bit;
  }

  get width(): number {
    return Math.ceil((OTHER_BITS + this.sets.size) / 32);
  }

  /** Gives the slots of some values. Every set must have its bit by now. */
  encode(values: readonly string[]): Int32Array {
    const slots = new Int32Array(this.width);
    for (const value of values)
      for (const bit of this.bits.get(value) ?? [bucket(hash(value), OTHER_BITS)]) slots[bit >> 5] |= 1 << bit;
    return slots;
  }
}

export const isLexical = (attribute: string): boolean => attribute === "lemma" || attribute === "form";

/** Lemmas and forms are matched in lower case, with plain apostrophes. */
export const spelling = (text: string): string => text.toLowerCase().replaceAll("’", "'");

export class Layout {
  readonly slots: number = 0;
  private readonly fields = new Map<string, { first: number; width: number; encode: (value: string) => Int32Array }>();

  constructor(alphabets: ReadonlyMap<string, Alphabet>) {
    for (const [name, alphabet] of alphabets) {
      const encode = memoise((value) =>
        alphabet.encode(isLexical(name) ? [spelling(value)] : name === "tag" ? [value] : value.split(",")),
      );
      this.fields.set(name, { first: this.slots, width: alphabet.width, encode });
      this.slots += alphabet.width;
    }
  }

  firstSlotOf(attribute: string): number {
    return this.fields.get(attribute)?.first ?? 0;
  }

  /** Each sentence has a row for its start, one for each word, and one for its end. */
  encode(sentences: readonly (readonly Word[])[]): { lengths: Int32Array; rows: Int32Array } {
    const lengths = Int32Array.from(sentences, (words) => words.length + 2);
    const rows = new Int32Array(this.slots * lengths.reduce((total, length) => total + length, 0));
    let at = 0;
    const put = (attribute: string, value: string): void => {
      const field = this.fields.get(attribute);
      if (!field) return;
      const slots = field.encode(value);
      for (let i = 0; i < field.width; i++) rows[at + field.first + i] = slots[i];
    };
    for (const words of sentences) {
      put("edge", EDGES[0]);
      at += this.slots;
      for (const { form, lemma = form, upos = "X", feats } of words) {
        for (const name in feats) put(name, feats[name]);
        put("tag", upos);
        put("lemma", lemma);
        put("form", form);
        if (form[0] !== form[0].toLowerCase()) put("capital", "Yes");
        at += this.slots;
      }
      put("edge", EDGES[1]);
      at += this.slots;
    }
    return { lengths, rows };
  }
}
