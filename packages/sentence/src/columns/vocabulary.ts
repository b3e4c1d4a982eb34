/**
 * Gives strings their ids, so that columns of numbers can stand for forms, lemmas, tags and relations. What follows from
 * a string is then computed once, and found by its id.
 */
import { detached, memoise } from "@hondo/collections";
import type { Features } from "../sentence.js";
import { interned } from "../words.js";

/** The id of a value that a word does not have. */
export const ABSENT = 0;

/** A thread starts a new vocabulary beyond these sizes, so that its memory does not grow with the input. */
const MOST_STRINGS = 40_000;
const MOST_CHARACTERS = 1_000_000;

let current: Vocabulary | undefined;

export class Vocabulary {
  /** This hash table holds each id with its hash, by open addressing. Its seed is random, so that no text can be made to collide in it. */
  private slots = new Int32Array(1 << 11);
  private readonly seed = (Math.random() * 2 ** 30) | 0;
  private characters = 0;

  /** A vocabulary that is made from a list of strings can only be read. */
  constructor(readonly strings: string[] = [""]) {}

  /** The vocabulary for new columns. Older columns keep the one that they were made with. */
  static current(): Vocabulary {
    if (!current || current.size > MOST_STRINGS || current.characters > MOST_CHARACTERS) current = new Vocabulary();
    return current;
  }

  get size(): number {
    return this.strings.length;
  }

  /** Gives the id of a text, or of a part of it, and adds that if it is new. */
  idOf(text: string, start = 0, end = text.length): number {
    let hash = this.seed;
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    hash = (hash ^ (hash >>> 15)) & 0x1fffffff;
    const { slots, strings } = this;
    const mask = slots.length - 2;
    let slot = (2 * hash) & mask;
    for (; slots[slot] !== ABSENT; slot = (slot + 2) & mask) {
      if (slots[slot + 1] !== hash) continue;
      const known = strings[slots[slot]];
      let i = known.length === end - start ? start : end + 1;
      while (i < end && known.charCodeAt(i - start) === text.charCodeAt(i)) i++;
      if (i === end) return slots[slot];
    }
    return this.add(text.slice(start, end), hash, slot);
  }

  idOrAbsent(text: string | undefined): number {
    return text === undefined ? ABSENT : this.idOf(text);
  }

  /** Gives the ids of a model's tags or relations. Code compares those with literals, which is quickest once interned. */
  idsOfLabels(labels: readonly string[]): Int32Array {
    const ids = Int32Array.from(labels, (label) => this.idOf(label));
    for (const id of ids) this.strings[id] = interned(this.strings[id]);
    return ids;
  }

  /** A set of features has the id of its JSON. */
  idOfFeatures(features: Features): number {
    return this.idOf(JSON.stringify(features));
  }

  stringOf(id: number): string | undefined {
    return id === ABSENT ? undefined : this.strings[id];
  }

  /** Words share the object, so it is frozen. */
  featuresOf(id: number): Features {
    return FEATURES.get(this, id);
  }

  private add(text: string, hash: number, slot: number): number {
    const id = this.strings.push(detached(text)) - 1;
    this.characters += text.length;
    this.slots[slot] = id;
    this.slots[slot + 1] = hash;
    if (4 * id > this.slots.length) this.rehash();
    return id;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(4 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === ABSENT) continue;
      let slot = (2 * old[from + 1]) & mask;
      while (slots[slot] !== ABSENT) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

/** Makes something once for each vocabulary, and lets it go with that vocabulary. */
export function perVocabulary<T extends object>(make: (vocabulary: Vocabulary) => T): (vocabulary: Vocabulary) => T {
  const made = new WeakMap<Vocabulary, T>();
  return (vocabulary) => {
    if (!made.has(vocabulary)) made.set(vocabulary, make(vocabulary));
    return made.get(vocabulary) as T;
  };
}

/** Computes a value for a string when its id is first met. An absent string counts as the empty one. */
export class StringCache<T extends object | string | number | boolean> {
  private readonly valuesIn = perVocabulary((): (T | undefined)[] => [undefined]);
  private vocabulary?: Vocabulary = undefined;
  private values: (T | undefined)[] = [undefined];

  constructor(private readonly compute: (text: string, vocabulary: Vocabulary) => T) {}

  get(vocabulary: Vocabulary, id: number): T {
    const known = vocabulary === this.vocabulary && id < this.values.length ? this.values[id] : undefined;
    return known ?? this.fill(vocabulary, id);
  }

  private fill(vocabulary: Vocabulary, id: number): T {
    if (vocabulary !== this.vocabulary) this.values = this.valuesIn(vocabulary);
    this.vocabulary = vocabulary;
    const { values } = this;
    while (values.length <= id) values.push(undefined);
    return (values[id] ??= this.compute(vocabulary.strings[id], vocabulary));
  }
}

const featuresIn = (json: string): Features => JSON.parse(json || "{}") as Features;

/** A `StringCache` for the ids of sets of features. */
export const featuresCache = <T extends object | string | number | boolean>(
  compute: (feats: Features, vocabulary: Vocabulary) => T,
): StringCache<T> => new StringCache((json, vocabulary) => compute(featuresIn(json), vocabulary));

/** Each batch from a worker has a vocabulary of its own, with much the same sets of features. */
const FEATURES = new StringCache(memoise((json) => Object.freeze(featuresIn(json))));

/** A row of numbers for each id, which all start as 0. */
export class IdTable {
  private values = new Int32Array();

  constructor(readonly width: number) {}

  /** Gives the rows one after another, with room for every id that the vocabulary has now. */
  covering({ size }: Vocabulary): Int32Array {
    if (this.values.length >= size * this.width) return this.values;
    const larger = new Int32Array(2 * size * this.width);
    larger.set(this.values);
    return (this.values = larger);
  }
}
