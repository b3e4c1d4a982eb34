/** Supertags as the integers that core/decoders/supertag.h works on, and the counts of its abstract-tag models (5.4.3). */
import { DataError } from "@hondo/io";
import { core, type NamedCategories } from "@hondo/native-cky";
import { isLeaf, outline, RULES, type HpsgNode, type Sentence } from "@hondo/sentence";
import { CATEGORIES } from "../lexicon.js";
import { parseSupertag, type Feature } from "../supertag.js";

/** A compiled feature has its role as an index into this list. */
export const SUPERTAG_ROLES = [undefined, "arg0", "arg1", "arg2", "arg3", "arg4", "argM", "argL"];
export const NAMED_CATEGORIES: NamedCategories = {
  punctuation: CATEGORIES.indexOf("f"),
  verb: CATEGORIES.indexOf("v"),
};

const MARKERS = { s: 0, c: 1, t: 2, m: 3, r: 5, e: 6 };
const MOST_FEATURES = 8;
const ABSTRACTIONS = 3;

function compileFeature(feature: Feature | undefined): number {
  if (!feature) return -1;
  const marker = MARKERS[feature.marker] + (feature.marker === "m" && !feature.onLeft ? 1 : 0);
  return marker * 256 + CATEGORIES.indexOf(feature.category) * 16 + SUPERTAG_ROLES.indexOf(feature.role);
}

function compile(supertag: string): number[] {
  const { category, features } = parseSupertag(supertag);
  const single = (marker: string, onLeft?: boolean): number =>
    compileFeature(features.find((one) => one.marker === marker && (onLeft ?? one.onLeft) === one.onLeft));
  const side = (onLeft: boolean): number[] => {
    const selected = features.filter((one) => one.onLeft === onLeft && "sct".includes(one.marker)).reverse();
    if (selected.length > MOST_FEATURES)
      throw new DataError(`supertag "${supertag}" selects more than ${MOST_FEATURES} expressions on one side.`);
    return Array.from({ length: MOST_FEATURES + 1 }, (_, i) => compileFeature(selected.at(i)));
  };
  return [
    CATEGORIES.indexOf(category),
    single("m"),
    single("r"),
    single("e", true),
    single("e", false),
    ...side(true),
    ...side(false),
  ];
}

export function compileSupertags(supertags: readonly string[]): Int32Array {
  return Int32Array.from(supertags.flatMap(compile));
}

/** Applies a tree's rules to its leaves' supertags. Gives the keys that `replaySupertags` does, or undefined. */
export function replay(tree: HpsgNode): Int32Array | undefined {
  const phrases: number[] = [];
  const visit = (node: HpsgNode, first: number): number => {
    if (isLeaf(node)) return first + 1;
    const at = phrases.push(RULES.indexOf(node.rule), 0) - 1;
    phrases[at] = visit(node.children[0], first);
    return visit(node.children[1], phrases[at]);
  };
  visit(tree, 0);
  return core().replaySupertags(
    compileSupertags(outline(tree).leaves.map((leaf) => leaf.supertag)),
    Int32Array.from(phrases),
    NAMED_CATEGORIES,
  );
}

/** The probability of each expansion, given its abstract tag. A tree whose supertags do not combine is left out. */
export function countExpansions(sentences: readonly Sentence[]): { keys: Int32Array; probabilities: Float32Array } {
  const tags = new Map<number, number>();
  const expansions = new Map<number, { tag: number; count: number }>();
  for (const { hpsg } of sentences) {
    const keys = (hpsg && replay(hpsg)) ?? [];
    for (let at = 0; at < keys.length; at += 2 * ABSTRACTIONS) {
      for (let model = 0; model < ABSTRACTIONS; model++) {
        const tag = keys[at + model];
        const expansion = keys[at + ABSTRACTIONS + model];
        tags.set(tag, (tags.get(tag) ?? 0) + 1);
        if (expansion !== 0) expansions.set(expansion, { tag, count: (expansions.get(expansion)?.count ?? 0) + 1 });
      }
    }
  }
  return {
    keys: Int32Array.from(expansions.keys()),
    probabilities: Float32Array.from(expansions.values(), ({ tag, count }) =>
      Math.min(1, count / (tags.get(tag) ?? count)),
    ),
  };
}
