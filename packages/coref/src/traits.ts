/** The integers that describe a mention to the core, and the features that compare two mentions by them. */
import { ComparisonKind, type LinkSpec } from "@hondo/native-cky";
import { Kind, Role, Type } from "./kinds.js";

/** Stored models depend on all that is in this file. A key is a hash, and is 0 where a mention has none. */
export const Trait = {
  // These five are words' places. They count from the sentence's start at first, and then from the document's.
  place: 0,
  first: 1,
  last: 2,
  governor: 3,
  governorsGovernor: 4,
  // These four count what the document has had so far: sentences, mentions, subjects, and mentions with this lemma.
  sentence: 5,
  mention: 6,
  subjects: 7,
  occurrence: 8,
  type: 9,
  kind: 10,
  role: 11,
  person: 12,
  number: 13,
  gender: 14,
  isQuoted: 15,
  lemmaKey: 16,
  textKey: 17,
  governorKey: 18,
  nameKey: 19,
  initialsKey: 20,
  surnameKey: 21,
  speakerKey: 22,
  // These have two bits set for each word: of the name, of the head, of the rest of the core, and of what lies beyond that.
  nameWords: 23,
  headWord: 24,
  modifiers: 25,
  outerWords: 26,
  // These two are 1 if it has any modifiers, and any outer words.
  modified: 27,
  extended: 28,
  count: 29,
} as const;

export const PLACE_TRAITS = 5;

type Name = Exclude<keyof typeof Trait, "count">;
type Comparison = [kind: number, own: number, other: number, size: number];

const comparing =
  (kind: number) =>
  (name: Name, size: number, otherName = name): Comparison => [kind, Trait[name], Trait[otherName], size];
const own = comparing(ComparisonKind.own);
const other = comparing(ComparisonKind.other);
const distance = comparing(ComparisonKind.distance);
const overlap = comparing(ComparisonKind.overlap);
const same = (name: Name, otherName = name): Comparison => comparing(ComparisonKind.equal)(name, 2, otherName);
const sameIfKnown = (name: Name): Comparison => comparing(ComparisonKind.equal)(name, 3);

const ownKind = own("kind", Kind.count);
const ownType = own("type", Type.count);
const otherRole = other("role", Role.count);
/** A size of 3 tells names, nouns and all pronouns apart, and one of 6 tells the types of name from the rest. */
const otherRoughKind = other("kind", 3);

/** Each row is a feature, with an id for each joint outcome of its comparisons. The first is for the coarse score. */
const PAIR_FEATURES: Comparison[][] = [
  [distance("sentence", 8), same("lemmaKey"), overlap("nameWords", 2)],
  // How far apart they are
  [ownType, distance("sentence", 8)],
  [ownKind, distance("mention", 12)],
  [ownKind, distance("place", 12)],
  [ownKind, otherRole, distance("subjects", 5)],
  // What they are
  [ownType, other("type", Type.count)],
  [own("role", Role.count), otherRole, distance("sentence", 3)],
  [ownKind, otherRoughKind, sameIfKnown("person"), sameIfKnown("number"), sameIfKnown("gender")],
  [own("person", 4), other("person", 4), own("isQuoted", 2), other("isQuoted", 2), distance("sentence", 3)],
  [own("person", 4), other("person", 4), sameIfKnown("speakerKey"), same("number")],
  [ownKind, other("occurrence", 5), other("sentence", 2)],
  // The words that they share
  [
    own("kind", 3),
    same("lemmaKey"),
    same("textKey"),
    overlap("modifiers", 5),
    own("modified", 2),
    other("modified", 2),
  ],
  [own("kind", 3), same("lemmaKey"), overlap("outerWords", 3), own("extended", 2), other("extended", 2)],
  [ownType, same("lemmaKey"), same("number"), distance("occurrence", 4)],
  [own("type", Type.group), other("type", Type.group), same("lemmaKey"), same("textKey")],
  [own("kind", 3), otherRoughKind, overlap("headWord", 3, "modifiers"), overlap("modifiers", 4, "headWord")],
  [own("type", 6), other("type", 6), overlap("nameWords", 5), same("nameKey")],
  [same("initialsKey", "nameKey"), same("nameKey", "initialsKey"), ownKind, same("governorKey"), same("role")],
  // How they stand in the tree
  [
    ownKind,
    same("governor", "place"),
    same("place", "governor"),
    same("governor"),
    same("governorsGovernor", "place"),
    same("governorsGovernor", "governor"),
  ],
  [ownType, distance("place", 2, "last"), distance("first", 2, "place")],
];

export const LINK_SPEC: LinkSpec = {
  traits: Trait.count,
  comparisons: Int32Array.from(PAIR_FEATURES.flatMap((row, feature) => row.flatMap((one) => [feature, ...one]))),
  window: 256,
  candidates: 16,
};
