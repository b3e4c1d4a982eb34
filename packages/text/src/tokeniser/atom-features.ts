/** The input of the segmenter that reads every atom of a paragraph. Stored models depend on these exact functions. */
import { bucket, hash, memoise, mix } from "@hondo/collections";
import type { NetworkSpec } from "@hondo/native-cky";
import { keyOf, shapeOf } from "../spelling.js";
import { Gap, type Atom } from "./atoms.js";

/** In the order of the features: an atom's key and ending; its pairs with each neighbour; its shape, and known words. */
export const ATOM_SLOTS = { keys: 2, pairs: 2, shapes: 2 };
const SLOTS = ATOM_SLOTS.keys + ATOM_SLOTS.pairs + ATOM_SLOTS.shapes;
/** In atoms, which in a script without spaces are characters. */
const LONGEST_WORD = 5;

export function sequenceSegmenter(words: number): NetworkSpec {
  const rows = Math.min(1 << 15, 256 + words);
  return {
    tables: [
      { name: "keys", rows: rows >> 1, size: 48, slots: ATOM_SLOTS.keys },
      { name: "pairs", rows: rows * 2, size: 16, slots: ATOM_SLOTS.pairs, separate: true },
      { name: "shapes", rows: Math.min(rows, 2048), size: 16, slots: ATOM_SLOTS.shapes, separate: true },
    ],
    hidden: 64,
    wordLayers: 2,
    leafLayers: 0,
    heads: [{ name: "break", kind: "token", hidden: 64, classes: 3 }],
  };
}

interface Described {
  key: string;
  whole: number;
  ending: number;
  shape: number;
}

const describe = memoise((text): Described => {
  const key = keyOf(text);
  return { key, whole: hash(key), ending: mix(hash(key.slice(-3)), 1), shape: hash(shapeOf(text)) };
});

/** For the place after each atom, bits for the known words of each length that end there, start there or cross it. */
function knownWords(atoms: readonly Atom[], keys: readonly Described[], isForm: (key: string) => boolean): Int32Array {
  const bits = new Int32Array(atoms.length);
  for (let first = 0; first < atoms.length; first++) {
    if (atoms[first].gap !== Gap.none) continue;
    let { key } = keys[first];
    for (let last = first + 1; last < first + LONGEST_WORD && atoms[last - 1].gap === Gap.none; last++) {
      if (!isForm((key += keys[last].key))) continue;
      const bit = 1 << Math.min(last - first - 1, 2);
      bits[last] |= bit;
      if (first > 0) bits[first - 1] |= bit << 3;
      for (let inside = first; inside < last; inside++) bits[inside] |= bit << 6;
    }
  }
  return bits;
}

/** A row for each atom, and the number of atoms in each paragraph. */
export function atomFeatures(
  atoms: readonly Atom[],
  { tables: [keys, pairs, shapes] }: NetworkSpec,
  isForm: (key: string) => boolean,
): { lengths: Int32Array; features: Int32Array } {
  const described = atoms.map(({ text }) => describe(text));
  const known = knownWords(atoms, described, isForm);
  const lengths: number[] = [];
  const features = new Int32Array(atoms.length * SLOTS);
  for (let i = 0, first = 0, at = 0; i < atoms.length; i++) {
    const { gap } = atoms[i];
    const { whole, ending, shape } = described[i];
    features[at++] = bucket(whole, keys.rows);
    features[at++] = bucket(ending, keys.rows);
    features[at++] = bucket(mix(i > first ? described[i - 1].whole : 0, whole), pairs.rows);
    features[at++] = bucket(mix(whole, gap === Gap.paragraph ? 0 : described[i + 1].whole), pairs.rows);
    features[at++] = bucket(mix(shape, gap), shapes.rows);
    features[at++] = bucket(mix(known[i], 7), shapes.rows);
    if (gap !== Gap.paragraph) continue;
    lengths.push(i + 1 - first);
    first = i + 1;
  }
  return { lengths: Int32Array.from(lengths), features };
}
