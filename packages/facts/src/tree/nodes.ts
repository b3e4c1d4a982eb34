/** The engine's own copy of a sentence, which it is free to mend. */
import type { Cues, Prepositions, WordClasses } from "@hondo/languages";
import type { Features, Referent } from "@hondo/sentence";

/** A range runs from one word to another, by their ids. */
export interface Range {
  first: number;
  last: number;
}

export type CueKind = keyof Cues;

/** A list of single words in the table. The verbs that promise are shared with the roles layer. */
export type WordClass = keyof WordClasses | keyof Prepositions | "promises";

/** One of the table's phrases, where the sentence has it. */
export interface Cue extends Range {
  kinds: ReadonlySet<CueKind>;
}

/** An argument in the `roles` layer. A null subject has no head. */
export interface RoleLabel {
  role: string;
  theme?: string;
  head?: Node;
  via?: "control" | "coordination" | "relative";
}

/** A feature that a word lacks is the empty string. */
export interface Inflection {
  verbForm: string;
  mood: string;
  tense: string;
  person: string;
  number: string;
  gender: string;
  pronounType: string;
  isDefinite: boolean;
  isNegative: boolean;
  isPossessive: boolean;
}

/** A word. Its range is that of its phrase, once the tree is measured. */
export interface Node extends Range, Inflection {
  id: number;
  /** These are the word as it is written, and the lemma that a fact shows. */
  text: string;
  citation: string;
  /** The same two in lower case and in the table's spelling. */
  form: string;
  lemma: string;
  /** The table's lists that have its form or its lemma. */
  classes: readonly WordClass[];
  tag: string;
  /** `nsubj:pass` is the relation `nsubj` with the subtype `pass`. */
  relation: string;
  subtype: string;
  head: Node | undefined;
  /** These are in the order of the sentence. */
  children: Node[];
  /** The place of its token among the sentence's. The words of a contraction share one. */
  token: number;
  /** These come from the `coref` layer: for the mention that the word heads, and for its clause's null subject. */
  refersTo: Referent["refersTo"];
  subjectRefersTo: Referent["refersTo"];
  /** The words of one entity share this object. */
  entity: { type: string; value?: Referent["value"] } | undefined;
  roles: { sense: string; labels: RoleLabel[] } | undefined;
  cue: Cue | undefined;
}

const PAUSES = new Set(", ; : ， ； ： 、 ( （ — – --".split(" "));

/** Features come in so many shapes that going through those a word has is quicker than asking for each. */
export function readFeatures(node: Inflection, feats: Features): void {
  for (const name in feats) {
    const value = feats[name];
    if (name === "Number") node.number = value;
    else if (name === "Gender") node.gender = value;
    else if (name === "Person") node.person = value;
    else if (name === "Tense") node.tense = value;
    else if (name === "Mood") node.mood = value;
    else if (name === "VerbForm") node.verbForm = value;
    else if (name === "PronType") node.pronounType = value;
    else if (name === "Definite") node.isDefinite = value === "Def";
    else if (name === "Poss") node.isPossessive = true;
    if (value === "Neg") node.isNegative = true;
  }
  if (node.mood !== "" && node.verbForm === "") node.verbForm = "Fin";
}

export const childOf = (node: Node, relation: string): Node | undefined =>
  node.children.find((child) => child.relation === relation);

/** Finds the first clause that a word governs and stands before. */
export const complementOf = (node: Node): Node | undefined =>
  node.children.find(({ id, relation }) => id > node.id && (relation === "xcomp" || relation === "ccomp"));

export const isIn = ({ classes }: Node, name: WordClass): boolean => classes.includes(name);

export const hasCue = (node: Node | undefined, kind: CueKind): boolean => node?.cue?.kinds.has(kind) ?? false;

export const isVerb = ({ tag }: Node): boolean => tag === "VERB" || tag === "AUX";

export const isAuxiliary = ({ relation }: Node): boolean => relation === "aux" || relation === "cop";

export const finiteOf = (verb: Node): Node | undefined =>
  verb.verbForm === "Fin" ? verb : verb.children.find((child) => isAuxiliary(child) && child.verbForm === "Fin");

/** Tells whether a word is one of saying, knowing or supposing. */
export const takesStatement = (word: Node): boolean =>
  isIn(word, "saying") || isIn(word, "factive") || isIn(word, "nonFactual");

export const isRelational = (node: Node): boolean => isIn(node, "titles") || isIn(node, "kinship");

export const isPunctuation = ({ tag }: Node): boolean => tag === "PUNCT";

/** Tells whether a word is a mark that sets a phrase off from its neighbour. */
export const isPause = (node: Node | undefined): boolean => node?.tag === "PUNCT" && PAUSES.has(node.form);

export const isName = ({ tag, entity }: Node): boolean =>
  tag === "PROPN" || (entity !== undefined && tag !== "ADP" && ["PER", "ORG", "LOC"].includes(entity.type));

export const isNominal = ({ tag }: Node): boolean => ["NOUN", "PROPN", "PRON", "NUM", "SYM", "X"].includes(tag);

export const byPosition = (a: Node, b: Node): number => a.id - b.id;

export function isBelow(node: Node, ancestor: Node): boolean {
  for (let above = node.head; above; above = above.head) if (above === ancestor) return true;
  return false;
}

/** Moves a word with all below it, unless that would make a circle. Without a head it is cut loose. */
export function attach(node: Node, head: Node | undefined, relation: string, subtype = ""): void {
  if (node.head !== head) {
    if (head && (head === node || isBelow(head, node))) return;
    if (node.head) node.head.children = node.head.children.filter((child) => child !== node);
    if (head) head.children = [...head.children, node].sort(byPosition);
    node.head = head;
  }
  node.relation = relation;
  node.subtype = subtype;
}

/** Gives a word all that depends on another. If that one is above it, it also takes its place. */
export function takePlace(heir: Node, old: Node): void {
  if (isBelow(heir, old)) attach(heir, old.head, old.relation, old.subtype);
  for (const child of old.children) attach(child, heir, child.relation, child.subtype);
}

/** Gives every word, each after its head. */
export function topDown(nodes: readonly Node[]): Node[] {
  const order = nodes.filter(({ head }) => !head);
  for (const node of order) for (const child of node.children) order.push(child);
  return order;
}
