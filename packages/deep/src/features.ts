/**
 * The features of the transducer's two classifiers. Each list starts with those of section 4.3.1, whose polynomial
 * kernel is written out as pairs. No feature names a tag or a relation.
 */
import { mix } from "@hondo/collections";
import type { DecisionList, TreeNode } from "@hondo/linear";
import type { Link } from "./reconstruction.js";
import type { WordClasses } from "./word-classes.js";

const NO_NODE: TreeNode = {
  word: { id: 0, form: "", feats: {} },
  form: 0,
  lemma: 0,
  tag: 0,
  feats: 0,
  relation: 0,
  parent: undefined,
  children: [],
  cached: undefined,
};

/** Gathers one decision's features. Each call is a template, which its place among the calls tells from the others. */
class Templates {
  private count = 0;

  constructor(private readonly list: DecisionList) {}

  add(a: number, b = 0, c = 0, d = 0): this {
    this.list.push(mix(mix(mix(mix(++this.count, a), b), c), d));
    return this;
  }

  /** These templates come any number of times, so each has a number of its own. */
  addEach(template: number, a: number, b = 0, c = 0, d = 0): this {
    this.list.push(mix(mix(mix(mix(-template, a), b), c), d));
    return this;
  }
}

/** At most so many of a word's dependents give features. */
const MOST_DEPENDENTS = 8;

/** A word's likely object is its first dependent after it, or else its last one. */
function objectOf({ word, children }: TreeNode): TreeNode {
  for (let i = 0; i < children.length; i++)
    if (children[i].word.id > word.id || i + 1 === children.length) return children[i];
  return NO_NODE;
}

/** Adds the features for the decision whether a word stays in the deep tree. */
export function addHypernodeFeatures(list: DecisionList, node: TreeNode, classes: WordClasses): void {
  const { lemma, relation, tag } = node;
  const head = node.parent ?? NO_NODE;
  const t = new Templates(list);
  const atoms = [lemma, relation, tag, head.relation, head.tag];
  for (let i = 0; i < atoms.length; i++) for (let j = i; j < atoms.length; j++) t.add(atoms[i], atoms[j]);

  const object = objectOf(node);
  const side = Math.max(-2, Math.min(3, node.word.id - head.word.id));
  t.add(tag, relation, object.relation)
    .add(lemma, object.relation)
    .add(lemma, relation, head.tag, side)
    .add(head.lemma, lemma);
  // What follows tells a governed preposition from a meaningful one. Only a word with dependents can be either.
  if (object !== NO_NODE) {
    const opener = object.children.at(0) ?? NO_NODE;
    const headClass = classes.of(head.lemma);
    const objectClass = classes.of(object.lemma);
    t.add(head.lemma, lemma, relation)
      .add(head.lemma, tag, relation)
      .add(head.lemma, lemma, object.tag, opener.tag)
      .add(lemma, head.feats, relation);
    t.add(lemma, object.lemma)
      .add(lemma, object.lemma, head.tag)
      .add(lemma, object.lemma, head.lemma)
      .add(tag, object.lemma, relation);
    t.add(lemma, head.tag, object.tag, opener.lemma)
      .add(lemma, head.tag, object.tag, opener.relation)
      .add(lemma, object.feats, relation);
    t.add(lemma, headClass, relation)
      .add(lemma, objectClass, head.tag)
      .add(lemma, headClass >> 4, objectClass >> 4)
      .add(lemma, head.lemma, objectClass >> 4);
    t.add(lemma, object.lemma, objectOf(object).lemma)
      .add(lemma, head.lemma, head.parent?.lemma ?? 0)
      .add(tag, head.tag, object.tag, Number(object.word.id < node.word.id));
    for (const sibling of head.children.slice(0, MOST_DEPENDENTS)) {
      if (sibling === node) continue;
      t.addEach(1, lemma, relation, sibling.relation, sibling.children.length > 0 ? sibling.tag : sibling.lemma);
      t.addEach(2, lemma, head.lemma, sibling.relation);
    }
    for (const child of object.children.slice(0, MOST_DEPENDENTS))
      t.addEach(3, lemma, head.tag, child.relation, child.relation === opener.relation ? child.lemma : 0);
  }
  list.end();
}

/** The labeller sees a link's highest surface relation, and the lemmas of the words that it lost. */
function summaryOf({ node, through }: Link): { relation: number; marker: number } {
  let marker = 0;
  for (const removed of through)
    if (removed.tag !== through[0].tag || removed === through[0]) marker = mix(marker, removed.lemma);
  return { relation: (through.at(-1) ?? node).relation, marker };
}

/** Adds the features for labelling each of a governor's dependents. `own` is the governor's link. */
export function addRelationFeatures(
  list: DecisionList,
  own: Link,
  dependents: readonly Link[],
  classes: WordClasses,
): void {
  const head = own.node;
  const summaries = dependents.map(summaryOf);
  const headRelation = summaryOf(own).relation;
  const headClass = classes.of(head.lemma);
  // The governor's auxiliary and its removed pronouns show its voice.
  const auxiliary = own.through.length > 0 ? mix(own.through[0].lemma, head.relation) : 0;
  let particles = 0;
  for (const child of head.children)
    if (child.children.length === 0 && child.word.id < head.word.id && !dependents.some(({ node }) => node === child))
      particles |= 1 << (child.relation >>> 27);
  dependents.forEach(({ node }, i) => {
    const { relation, marker } = summaries[i];
    const side = Number(node.word.id < head.word.id);
    const kind = mix(relation, marker);
    const ownClass = classes.of(node.lemma);
    const t = new Templates(list)
      .add(node.lemma)
      .add(relation)
      .add(headRelation)
      .add(relation, headRelation)
      .add(relation, node.lemma);
    t.add(relation, node.tag, head.tag, side)
      .add(kind)
      .add(kind, head.tag, node.tag)
      .add(kind, node.lemma)
      .add(relation, node.relation, node.feats);
    t.add(head.lemma, relation)
      .add(head.lemma, kind)
      .add(head.lemma, marker)
      .add(head.lemma, kind, node.tag, side)
      .add(head.lemma, node.lemma);
    t.add(kind, auxiliary, particles)
      .add(relation, head.lemma, auxiliary, particles)
      .add(kind, head.feats, auxiliary)
      .add(relation, node.lemma, head.tag, particles);
    t.add(kind, headClass)
      .add(kind, ownClass, head.tag)
      .add(kind, head.lemma, ownClass >> 4);
    t.add(relation, node.lemma, objectOf(node).lemma).add(kind, head.lemma, node.children.at(0)?.lemma ?? 0);
    const end = Math.min(dependents.length, i + MOST_DEPENDENTS / 2);
    for (let other = Math.max(0, i - MOST_DEPENDENTS / 2); other < end; other++) {
      if (other === i) continue;
      const sibling = summaries[other];
      t.addEach(1, relation, sibling.relation).addEach(2, kind, sibling.relation, sibling.marker, Number(other < i));
    }
    list.end();
  });
}
