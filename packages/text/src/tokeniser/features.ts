/** Computes the input of both kinds of segmenter. Stored models depend on these exact functions. */
import { bucket, hash, mix } from "@hondo/collections";
import type { NetworkSpec } from "@hondo/native-cky";
import { StringCache } from "@hondo/sentence";
import { keyOf, shapeOf } from "../spelling.js";
import { Gap, type Atoms } from "./atom-columns.js";
import { LISTED_SLOTS, listedWordFeatures, type CountedWords } from "./listed-words.js";

/** The paragraph segmenter reads an atom's key and ending, its pair with each neighbour, its shape and known words. */
export const PARAGRAPH_SLOTS = { keys: 2, pairs: 2, shapes: 2 };
const SLOTS = PARAGRAPH_SLOTS.keys + PARAGRAPH_SLOTS.pairs + PARAGRAPH_SLOTS.shapes;
export const KNOWN_WORDS_SLOT = SLOTS - 1;
/** A known word has at most so many atoms, which in a script without spaces are characters. */
const LONGEST_WORD = 5;

const DESCRIPTIONS = new StringCache((text) => {
  const key = keyOf(text);
  return { key, whole: hash(key), ending: mix(hash(key.slice(-3)), 1), shape: hash(shapeOf(text)) };
});

/** Gives the place after each atom a bit for each length of known word that ends there, starts there or crosses it. */
function knownWords(atoms: Atoms, keys: readonly { key: string }[], isForm: (key: string) => boolean): Int32Array {
  const bits = new Int32Array(atoms.length);
  for (let first = 0; first < atoms.length; first++) {
    if (atoms.gapOf(first) !== Gap.none) continue;
    let { key } = keys[first];
    for (let last = first + 1; last < first + LONGEST_WORD && atoms.gapOf(last - 1) === Gap.none; last++) {
      key += keys[last].key;
      if (!isForm(key)) continue;
      const bit = 1 << Math.min(last - first - 1, 2);
      bits[last] |= bit;
      if (first > 0) bits[first - 1] |= bit << 3;
      for (let inside = first; inside < last; inside++) bits[inside] |= bit << 6;
    }
  }
  return bits;
}

/** `isForm` knows the keys of the training words. */
export interface KnownWords {
  isForm: (key: string) => boolean;
  dictionary?: CountedWords;
}

/** Gives a row of features for each atom, and the number of atoms in each paragraph. */
export function paragraphFeatures(
  atoms: Atoms,
  { tables }: NetworkSpec,
  { isForm, dictionary }: KnownWords,
): { lengths: Int32Array; features: Int32Array } {
  const [keys, pairs, shapes] = tables;
  const { vocabulary, text } = atoms.columns;
  const described = Array.from({ length: atoms.length }, (_, i) => DESCRIPTIONS.get(vocabulary, text[atoms.first + i]));
  const known = knownWords(atoms, described, isForm);
  const listed = dictionary && tables.length > 3 ? listedWordFeatures(atoms, described, dictionary) : undefined;
  const lengths: number[] = [];
  const features = new Int32Array(atoms.length * (listed ? SLOTS + LISTED_SLOTS : SLOTS));
  for (let i = 0, first = 0, at = 0; i < atoms.length; i++) {
    const gap = atoms.gapOf(i);
    const { whole, ending, shape } = described[i];
    features[at++] = bucket(whole, keys.rows);
    features[at++] = bucket(ending, keys.rows);
    features[at++] = bucket(mix(i > first ? described[i - 1].whole : 0, whole), pairs.rows);
    features[at++] = bucket(mix(whole, gap === Gap.paragraph ? 0 : described[i + 1].whole), pairs.rows);
    features[at++] = bucket(mix(shape, gap), shapes.rows);
    features[at++] = bucket(mix(known[i], 7), shapes.rows);
    for (let slot = 0; listed && slot < LISTED_SLOTS; slot++)
      features[at++] = bucket(listed[i * LISTED_SLOTS + slot], tables[3].rows);
    if (gap !== Gap.paragraph) continue;
    lengths.push(i + 1 - first);
    first = i + 1;
  }
  return { lengths: Int32Array.from(lengths), features };
}

/** The window has the shapes of six atoms and the keys of the middle four. The place lies between `LAST` and `NEXT`. */
const SHAPE = { THIRD_LAST: 0, SECOND_LAST: 1, LAST: 2, NEXT: 3, SECOND: 4, THIRD: 5 };
const KEY = { SECOND_LAST: 6, LAST: 7, NEXT: 8, SECOND: 9 };
const TEMPLATES = [
  [KEY.LAST],
  [KEY.LAST, KEY.NEXT],
  [KEY.SECOND_LAST, SHAPE.LAST],
  [SHAPE.LAST, KEY.NEXT],
  [SHAPE.LAST, SHAPE.NEXT, KEY.SECOND],
  [SHAPE.LAST, SHAPE.NEXT],
  [SHAPE.SECOND_LAST, SHAPE.LAST],
  [SHAPE.SECOND_LAST, SHAPE.LAST, SHAPE.NEXT],
  [SHAPE.LAST, SHAPE.NEXT, SHAPE.SECOND],
  [SHAPE.THIRD_LAST, SHAPE.SECOND_LAST, SHAPE.LAST],
  [SHAPE.LAST, SHAPE.NEXT, SHAPE.SECOND, SHAPE.THIRD],
  [SHAPE.THIRD_LAST, SHAPE.SECOND_LAST, SHAPE.LAST, SHAPE.NEXT, SHAPE.SECOND],
];
export const WINDOW_SLOTS = TEMPLATES.length;

const parts = new Int32Array(KEY.SECOND + 1);

/** Appends the window segmenter's features for the place after an atom. Each key and shape includes its spacing. */
export function addWindowFeatures(atoms: Atoms, i: number, buckets: number, features: number[]): void {
  const { vocabulary, text } = atoms.columns;
  parts.fill(0);
  for (let place = 0, at = i - SHAPE.LAST; place <= SHAPE.THIRD && at < atoms.length; place++, at++) {
    if (at < 0) continue;
    const { whole, shape } = DESCRIPTIONS.get(vocabulary, text[atoms.first + at]);
    const gap = Math.min(atoms.gapOf(at), Gap.space);
    parts[place] = mix(shape, gap);
    if (place > SHAPE.THIRD_LAST && place < SHAPE.THIRD) parts[KEY.LAST + place - SHAPE.LAST] = mix(whole, gap);
  }
  for (let number = 0; number < TEMPLATES.length; number++) {
    const template = TEMPLATES[number];
    let value = number + 1;
    for (let part = 0; part < template.length; part++) value = mix(value, parts[template[part]]);
    features.push(bucket(value, buckets));
  }
}
