/** A sentence's clauses, each with its verb group and with the clause from which it takes what it does not say itself. */
import { childOf, hasCue, isAuxiliary, isIn, isPause, isVerb, topDown, type Cue, type Node } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import type { FrameMatch, Frames } from "./frames.js";

export interface Clause {
  head: Node;
  /** The word that names its fact: its copula, or else its head. */
  verb: Node;
  /** Its auxiliaries and its head, the outermost first. */
  group: Node[];
  /** The frames among those. */
  frames: FrameMatch[];
  /** The nearest clause above. */
  parent?: Clause;
  /** The frame by which that one governs it. */
  link?: FrameMatch;
  /** It is a conjunct that stands under the auxiliaries of its parent, as "sell" in "may not copy or sell". */
  sharesGroup: boolean;
  /** The cues that deny it. */
  negations: Cue[];
  /** A negation may or may not reach it. */
  isInDoubt: boolean;
}

/** By head, each after the one above it. */
export type Clauses = ReadonlyMap<Node, Clause>;

const FUNCTIONS = /^(?:aux|cop|case|mark|fixed|compound|flat|cc|discourse|det|expl|goeswith|punct)$/;
const CLAUSAL = /^(?:root|advcl|ccomp|xcomp|parataxis|csubj)$/;

/** As in "hace tres meses", which only says how long ago. */
export function isTimeAgo(node: Node, { lexicon }: Tree): boolean {
  if (!isIn(node, lexicon.words("ago")) || childOf(node, "nsubj") || node.verbForm !== "Fin") return false;
  return node.children.some((child) => /^ob[jl]$/.test(child.relation) && !childOf(child, "case") && isIn(child, lexicon.words("times")));
}

/** An auxiliary that has lost its verb, as in a question tag or in "yes, she can". */
function isStranded(node: Node, { lexicon }: Tree): boolean {
  if (node.tag !== "AUX") return false;
  const hasComplement = node.children.some(({ relation }) => /^(?:obj|obl|xcomp|ccomp|expl|advcl|csubj)$/.test(relation));
  return !hasComplement && !(node.relation === "root" && isIn(node, lexicon.words("copulas")));
}

function headsClause(node: Node, tree: Tree, clauses: Clauses): boolean {
  if (FUNCTIONS.test(node.relation)) return false;
  if (node.children.some((child) => isAuxiliary(child) && (child.relation === "cop" || node.tag !== "AUX"))) return true;
  const isInSetPhrase = node.cue !== undefined && (node.cue.last > node.cue.first || hasCue(node, "idiom"));
  if (isInSetPhrase && !childOf(node, "nsubj") && !childOf(node, "obj")) return false;
  if (isStranded(node, tree) || isTimeAgo(node, tree)) return false;
  if (isVerb(node) && node.relation !== "amod" && node.relation !== "nmod") return true;
  // A participle that merely describes a noun is an adjective.
  if (isVerb(node) || node.verbForm === "Part")
    return node.children.some((child) => /^(?:ob[jl]|nsubj|xcomp|ccomp|advcl)$/.test(child.relation) || hasCue(child, "not") || hasCue(child, "without"));
  if (childOf(node, "nsubj")) return node.tag === "ADJ" || tree.lexicon.traits.chainsClauses === true;
  if (node.tag !== "ADJ" || !tree.lexicon.traits.chainsClauses) return false;
  return CLAUSAL.test(node.relation) || (node.relation === "conj" && node.head !== undefined && clauses.has(node.head));
}

/** Scope follows the order of the words, except that a frame after its verb is outermost: "smoking is not allowed". */
export const scopeRank = (id: number, { head }: Pick<Clause, "head">): number => (id > head.id ? id - 1e6 : id);

/** A conjunct's own conjunction, or that which ends its list. */
export function conjunctionOf(conjunct: Node): Node | undefined {
  for (const other of conjunct.head?.children ?? []) {
    const conjunction = other.id >= conjunct.id && other.relation === "conj" ? childOf(other, "cc") : undefined;
    if (conjunction) return conjunction;
  }
  return undefined;
}

/** The word that bears the clause's tense and mood. Where verbs have no forms, any verb will do. */
export function finiteVerbOf({ group }: Clause): Node | undefined {
  return group.find(({ verbForm }) => verbForm === "Fin") ?? (group.every(({ verbForm }) => !verbForm) ? group[0] : undefined);
}

function sharesGroup(clause: Clause, tree: Tree): boolean {
  const { head, parent, group, frames } = clause;
  if (head.relation !== "conj" || !parent || parent.head !== head.head || childOf(head, "nsubj")) return false;
  if (group.every(({ verbForm }) => !verbForm))
    return frames.length === 0 && (!isPause(tree.at(head.first - 1)) || hasCue(tree.at(head.first - 1), "or"));
  if (!finiteVerbOf(clause)) return !finiteVerbOf(parent) || parent.group.some(({ verbForm }) => verbForm === group[0].verbForm);
  // The tagger may take an infinitive for a present. Two finite verbs share a negation only over "or".
  const mayBeInfinitive = head.form === head.lemma && parent.head.verbForm === "Inf";
  const isAlternative = hasCue(conjunctionOf(head), "or") && parent.group.length === 1;
  return group.length === 1 && (mayBeInfinitive || isAlternative);
}

/** The clause that a word is in. */
export function clauseAround(node: Node | undefined, clauses: Clauses): Clause | undefined {
  let above = node;
  while (above && !clauses.has(above)) above = above.head;
  return above && clauses.get(above);
}

export function findClauses(tree: Tree, { auxiliaries, links }: Frames): Clauses {
  const clauses = new Map<Node, Clause>();
  for (const head of topDown(tree.nodes)) {
    if (!headsClause(head, tree, clauses)) continue;
    const group = [...head.children.filter(isAuxiliary), head];
    group.sort((a, b) => scopeRank(a.id, { head }) - scopeRank(b.id, { head }));
    const clause: Clause = {
      head,
      verb: (isVerb(head) ? undefined : head.children.findLast(({ relation }) => relation === "cop")) ?? head,
      group,
      frames: group.flatMap((word) => auxiliaries.get(word) ?? []),
      parent: clauseAround(head.head, clauses),
      sharesGroup: false,
      negations: [],
      isInDoubt: false,
    };
    const link = links.get(head);
    if (link && clause.parent?.head === link.governor) clause.link = link;
    clause.sharesGroup = sharesGroup(clause, tree);
    clauses.set(head, clause);
  }
  return clauses;
}
