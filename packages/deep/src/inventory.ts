/** Surface trees as the learnt steps see them. Stored models depend on these exact hashes. */
import { mix } from "@hondo/collections";
import { hashOfFeatures, hashOfKey } from "@hondo/linear";
import { featuresCache, NO_ROW, StringCache, type Vocabulary } from "@hondo/sentence";
import type { SurfaceTrees } from "./surface.js";
import type { WordClasses } from "./word-classes.js";

/** Every hash of `NO_ROW` is 0. */
export interface HashedTrees {
  surface: SurfaceTrees;
  lemma: Int32Array;
  wordClass: Int32Array;
  tag: Int32Array;
  feats: Int32Array;
  relation: Int32Array;
  /** The row of a word's likely object, which is its first dependent after it, or else its last one. */
  object: Int32Array;
}

const FEATURE_HASHES = featuresCache((feats) => hashOfFeatures(feats));

function hashesByRank(names: readonly string[]): StringCache<number> {
  const hashes = new Map(names.map((name, rank) => [name, mix(rank + 1, 1)]));
  return new StringCache((name) => hashes.get(name) ?? 1);
}

function lookUp(ids: Int32Array, cache: StringCache<number>, vocabulary: Vocabulary): Int32Array {
  const values = new Int32Array(ids.length);
  for (let row = 1; row < ids.length; row++) values[row] = cache.get(vocabulary, ids[row]);
  return values;
}

function objectsOf(parent: Int32Array): Int32Array {
  const object = new Int32Array(parent.length);
  for (let row = 1; row < parent.length; row++) if (object[parent[row]] < parent[row]) object[parent[row]] = row;
  return object;
}

/** Knows tags and relations by their rank in training, so that nothing can depend on their names. */
export class Inventory {
  private readonly known: Set<string>;
  private readonly tags: StringCache<number>;
  private readonly relations: StringCache<number>;
  private readonly lemmas = new StringCache(hashOfKey);
  private readonly lemmaClasses = new StringCache((lemma) => this.classes.of(hashOfKey(lemma)));

  constructor(
    { tags, relations }: Record<"tags" | "relations", readonly string[]>,
    private readonly classes: WordClasses,
  ) {
    this.known = new Set(relations);
    this.tags = hashesByRank(tags);
    this.relations = hashesByRank(relations);
  }

  knows(relation: string): boolean {
    return this.known.has(relation);
  }

  hash(surface: SurfaceTrees): HashedTrees {
    const { words, vocabulary, deprel, parent } = surface;
    const columnOf = (ids: Int32Array, cache: StringCache<number>): Int32Array => lookUp(ids, cache, vocabulary);
    const wordClass = columnOf(surface.lemma, this.lemmaClasses);
    wordClass[NO_ROW] = this.classes.of(0);
    return {
      surface,
      lemma: columnOf(surface.lemma, this.lemmas),
      wordClass,
      tag: columnOf(words.upos, this.tags),
      feats: columnOf(words.feats, FEATURE_HASHES),
      relation: columnOf(deprel, this.relations),
      object: objectsOf(parent),
    };
  }
}

/** A word's claim is counted under two keys: its relation with its governor's tag, and its relation alone. */
export const claimKeys = ({ surface, relation, tag }: HashedTrees, row: number): number[] => [
  mix(relation[row], tag[surface.parent[row]]),
  relation[row],
];
