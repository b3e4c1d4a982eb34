/**
 * The features of the transducer's two classifiers. Each list starts with those of section 4.3.1, whose polynomial
 * kernel is written out as pairs. No feature names a tag or a relation.
 */
import { mix } from "@hondo/collections";
import { templateTable, type DecisionList } from "@hondo/linear";
import { NO_ROW } from "@hondo/sentence";
import type { HashedTrees } from "./inventory.js";
import type { Links } from "./reconstruction.js";

/** Each atom's place in `atoms`. The opener is a first dependent, and a group is a broad class of words. */
const Atom = {
  lemma: 1,
  tag: 2,
  feats: 3,
  relation: 4,
  side: 5,
  class: 6,
  group: 7,
  headLemma: 8,
  headTag: 9,
  headFeats: 10,
  headRelation: 11,
  headClass: 12,
  headGroup: 13,
  grandparentLemma: 14,
  objectLemma: 15,
  objectTag: 16,
  objectFeats: 17,
  objectRelation: 18,
  objectSide: 19,
  objectClass: 20,
  objectGroup: 21,
  objectsObjectLemma: 22,
  openerLemma: 23,
  openerTag: 24,
  openerRelation: 25,
  /** These are of the sibling or the dependent whose turn it is. */
  otherRelation: 26,
  otherWord: 27,
  otherSide: 28,
  /** A link has its highest surface relation, and as its marker the lemmas that it lost. Its kind is the two together. */
  link: 29,
  marker: 30,
  kind: 31,
  /** The governor's auxiliary and its removed pronouns show its voice. */
  auxiliary: 32,
  particles: 33,
} as const;
const atoms = new Int32Array(Object.keys(Atom).length + 1);

/** At most so many of a word's dependents give features. */
const MOST_DEPENDENTS = 8;

const PAIRED = ["lemma", "relation", "tag", "headRelation", "headTag"] as const;
const OF_ANY_WORD = templateTable(Atom, 1, [
  ...PAIRED.flatMap((first, i) => PAIRED.slice(i).map((second) => [first, second])),
  ["tag", "relation", "objectRelation"],
  ["lemma", "objectRelation"],
  ["lemma", "relation", "headTag", "side"],
  ["headLemma", "lemma"],
]);
/**
 * These follow on the 19 above, and tell a governed preposition from a meaningful one. Only a word with dependents can
 * be either.
 */
const OF_GOVERNOR = templateTable(Atom, 20, [
  ["headLemma", "lemma", "relation"],
  ["headLemma", "tag", "relation"],
  ["headLemma", "lemma", "objectTag", "openerTag"],
  ["lemma", "headFeats", "relation"],
  ["lemma", "objectLemma"],
  ["lemma", "objectLemma", "headTag"],
  ["lemma", "objectLemma", "headLemma"],
  ["tag", "objectLemma", "relation"],
  ["lemma", "headTag", "objectTag", "openerLemma"],
  ["lemma", "headTag", "objectTag", "openerRelation"],
  ["lemma", "objectFeats", "relation"],
  ["lemma", "headClass", "relation"],
  ["lemma", "objectClass", "headTag"],
  ["lemma", "headGroup", "objectGroup"],
  ["lemma", "headLemma", "objectGroup"],
  ["lemma", "objectLemma", "objectsObjectLemma"],
  ["lemma", "headLemma", "grandparentLemma"],
  ["tag", "headTag", "objectTag", "objectSide"],
]);
/** Templates that come any number of times have negative numbers. */
const OF_EACH_SIBLING = templateTable(Atom, -1, [
  ["lemma", "relation", "otherRelation", "otherWord"],
  ["lemma", "headLemma", "otherRelation"],
]);
const OF_EACH_DEPENDENT_OF_OBJECT = templateTable(Atom, -3, [["lemma", "headTag", "otherRelation", "otherWord"]]);

const OF_LINK = templateTable(Atom, 1, [
  ["lemma"],
  ["link"],
  ["headRelation"],
  ["link", "headRelation"],
  ["link", "lemma"],
  ["link", "tag", "headTag", "side"],
  ["kind"],
  ["kind", "headTag", "tag"],
  ["kind", "lemma"],
  ["link", "relation", "feats"],
  ["headLemma", "link"],
  ["headLemma", "kind"],
  ["headLemma", "marker"],
  ["headLemma", "kind", "tag", "side"],
  ["headLemma", "lemma"],
  ["kind", "auxiliary", "particles"],
  ["link", "headLemma", "auxiliary", "particles"],
  ["kind", "headFeats", "auxiliary"],
  ["link", "lemma", "headTag", "particles"],
  ["kind", "headClass"],
  ["kind", "class", "headTag"],
  ["kind", "headLemma", "group"],
  ["link", "lemma", "objectLemma"],
  ["kind", "headLemma", "openerLemma"],
]);
const OF_EACH_NEARBY_LINK = templateTable(Atom, -1, [
  ["link", "otherRelation"],
  ["kind", "otherRelation", "otherWord", "otherSide"],
]);

function readWord({ lemma, tag, feats, relation }: HashedTrees, row: number): void {
  atoms[Atom.lemma] = lemma[row];
  atoms[Atom.tag] = tag[row];
  atoms[Atom.feats] = feats[row];
  atoms[Atom.relation] = relation[row];
}

function readHead({ lemma, tag, feats, wordClass }: HashedTrees, head: number): void {
  atoms[Atom.headLemma] = lemma[head];
  atoms[Atom.headTag] = tag[head];
  atoms[Atom.headFeats] = feats[head];
  atoms[Atom.headClass] = wordClass[head];
  atoms[Atom.headGroup] = wordClass[head] >> 4;
}

function addGovernorFeatures(list: DecisionList, hashed: HashedTrees, row: number): void {
  const { surface, lemma, tag, feats, relation, wordClass } = hashed;
  const { parent, children } = surface;
  const { starts, rows } = children;
  const head = parent[row];
  const object = hashed.object[row];
  const opener = children.firstOf(object);
  atoms[Atom.grandparentLemma] = lemma[parent[head]];
  atoms[Atom.objectLemma] = lemma[object];
  atoms[Atom.objectTag] = tag[object];
  atoms[Atom.objectFeats] = feats[object];
  atoms[Atom.objectSide] = object < row ? 1 : 0;
  atoms[Atom.objectClass] = wordClass[object];
  atoms[Atom.objectGroup] = wordClass[object] >> 4;
  atoms[Atom.objectsObjectLemma] = lemma[hashed.object[object]];
  atoms[Atom.openerLemma] = lemma[opener];
  atoms[Atom.openerTag] = tag[opener];
  atoms[Atom.openerRelation] = relation[opener];
  list.addTemplates(OF_GOVERNOR, atoms);
  for (let i = starts[head]; i < starts[head + 1] && i < starts[head] + MOST_DEPENDENTS; i++) {
    const sibling = rows[i];
    if (sibling === row) continue;
    atoms[Atom.otherRelation] = relation[sibling];
    atoms[Atom.otherWord] = children.sizeOf(sibling) > 0 ? tag[sibling] : lemma[sibling];
    list.addTemplates(OF_EACH_SIBLING, atoms);
  }
  for (let i = starts[object]; i < starts[object + 1] && i < starts[object] + MOST_DEPENDENTS; i++) {
    const child = rows[i];
    atoms[Atom.otherRelation] = relation[child];
    atoms[Atom.otherWord] = relation[child] === relation[opener] ? lemma[child] : 0;
    list.addTemplates(OF_EACH_DEPENDENT_OF_OBJECT, atoms);
  }
}

/** Adds a decision for each word, on whether it stays in the deep tree. */
export function addHypernodeFeatures(list: DecisionList, hashed: HashedTrees): void {
  const { surface, relation, object } = hashed;
  for (let row = 1; row < surface.rowCount; row++) {
    if (!surface.isWord(row)) continue;
    const head = surface.parent[row];
    readWord(hashed, row);
    readHead(hashed, head);
    atoms[Atom.headRelation] = relation[head];
    atoms[Atom.objectRelation] = relation[object[row]];
    atoms[Atom.side] = Math.max(-2, Math.min(3, head === NO_ROW ? surface.words.idOf(row) : row - head));
    list.addTemplates(OF_ANY_WORD, atoms);
    if (object[row] !== NO_ROW) addGovernorFeatures(list, hashed, row);
    list.end();
  }
}

/** Hashes the lemmas of the words that each link lost: the lowest one, and those with another tag. */
function markersOf({ surface, lemma, tag }: HashedTrees, { dependents, highest }: Links): Int32Array {
  const { parent } = surface;
  const markers = new Int32Array(dependents.rows.length);
  for (let i = 0; i < markers.length; i++) {
    const node = dependents.rows[i];
    for (let row = node; row !== highest[node]; row = parent[row])
      if (row === node || tag[parent[row]] !== tag[parent[node]]) markers[i] = mix(markers[i], lemma[parent[row]]);
  }
  return markers;
}

function readGovernor(hashed: HashedTrees, { governor, highest }: Links, head: number): void {
  const { surface, lemma, relation } = hashed;
  const { children } = surface;
  let particles = 0;
  for (let i = children.starts[head]; i < children.starts[head + 1]; i++) {
    const child = children.rows[i];
    if (child < head && children.sizeOf(child) === 0 && governor[child] !== head)
      particles |= 1 << (relation[child] >>> 27);
  }
  readHead(hashed, head);
  atoms[Atom.headRelation] = relation[highest[head]];
  atoms[Atom.auxiliary] = highest[head] === head ? 0 : mix(lemma[surface.parent[head]], relation[head]);
  atoms[Atom.particles] = particles;
}

/** Adds a decision on the label of each link that has a governor, in the order of `links.dependents`. */
export function addRelationFeatures(list: DecisionList, hashed: HashedTrees, links: Links): void {
  const { surface, lemma, relation, wordClass, object } = hashed;
  const { governor, highest } = links;
  const { starts, rows } = links.dependents;
  const markers = markersOf(hashed, links);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const head = governor[row];
    if (i === starts[head]) readGovernor(hashed, links, head);
    readWord(hashed, row);
    atoms[Atom.link] = relation[highest[row]];
    atoms[Atom.marker] = markers[i];
    atoms[Atom.kind] = mix(relation[highest[row]], markers[i]);
    atoms[Atom.side] = row < head ? 1 : 0;
    atoms[Atom.class] = wordClass[row];
    atoms[Atom.group] = wordClass[row] >> 4;
    atoms[Atom.objectLemma] = lemma[object[row]];
    atoms[Atom.openerLemma] = lemma[surface.children.firstOf(row)];
    list.addTemplates(OF_LINK, atoms);
    const end = Math.min(starts[head + 1], i + MOST_DEPENDENTS / 2);
    for (let other = Math.max(starts[head], i - MOST_DEPENDENTS / 2); other < end; other++) {
      if (other === i) continue;
      atoms[Atom.otherRelation] = relation[highest[rows[other]]];
      atoms[Atom.otherWord] = markers[other];
      atoms[Atom.otherSide] = other < i ? 1 : 0;
      list.addTemplates(OF_EACH_NEARBY_LINK, atoms);
    }
    list.end();
  }
}
