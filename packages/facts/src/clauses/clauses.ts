/** A sentence's clauses, each with its verb group and with the clause from which it takes what it does not say itself. */
import { wordList } from "@hondo/collections";
import { isNewStep } from "../tree/chains.js";
import { childOf, hasCue, isAuxiliary, isIn, isPause, isVerb, topDown, type Cue, type Node } from "../tree/nodes.js";
import { areInOneSegment } from "../tree/segments.js";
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

/** Each clause is kept under its head, and comes after the one above it. */
export type Clauses = ReadonlyMap<Node, Clause>;

const FUNCTIONS = new Set(wordList("aux cop case mark fixed compound flat cc discourse det expl goeswith punct"));
const CLAUSAL = new Set(wordList("root advcl ccomp xcomp parataxis csubj"));

/** Tells whether a verb only says how long ago, as in "hace tres meses". */
export function isTimeAgo(node: Node): boolean {
  if (!isIn(node, "ago") || childOf(node, "nsubj") || node.verbForm !== "Fin") return false;
  if (["ccomp", "conj"].includes(node.relation)) return false;
  // "Não há tempo" says that there is none.
  if (!node.head && node.children.some((child) => hasCue(child, "not"))) return false;
  return node.children.some(
    (child) => ["obj", "obl"].includes(child.relation) && !childOf(child, "case") && isIn(child, "times"),
  );
}

/** Tells whether a word is an auxiliary that has lost its verb, as in a question tag or in "yes, she can". */
function isStranded(node: Node): boolean {
  if (node.tag !== "AUX") return false;
  const hasComplement = node.children.some(({ relation }) =>
    ["obj", "obl", "xcomp", "ccomp", "expl", "advcl", "csubj"].includes(relation),
  );
  return !hasComplement && !(["root", "acl", "ccomp"].includes(node.relation) && isIn(node, "copulas"));
}

/** Tells whether a verb only repeats an earlier one as a question tag: "pagou, não pagou?". */
function isEchoTag(node: Node, tree: Tree): boolean {
  if (tree.at(node.id + 1)?.form !== "?" || !hasCue(tree.at(node.id - 1), "not") || !isPause(tree.at(node.id - 2)))
    return false;
  return tree.within({ first: 1, last: node.id - 1 }).some(({ form }) => form === node.form);
}

function headsClause(node: Node, tree: Tree, clauses: Clauses): boolean {
  if (FUNCTIONS.has(node.relation) || (node.tag === "ADV" && node.cue && tree.lexicon.traits.chainsClauses))
    return false;
  if (node.children.some((child) => isAuxiliary(child) && (child.relation === "cop" || node.tag !== "AUX")))
    return true;
  const isInSetPhrase = node.cue !== undefined && (node.cue.last > node.cue.first || hasCue(node, "idiom"));
  if (isInSetPhrase && !childOf(node, "nsubj") && !childOf(node, "obj")) return false;
  if (isStranded(node) || isTimeAgo(node) || (isVerb(node) && isEchoTag(node, tree))) return false;
  if (isVerb(node) && !["amod", "nmod", "obj", "obl", "nsubj", "appos"].includes(node.relation)) return true;
  if (isVerb(node) && (node.verbForm === "Fin" || (node.relation === "obl" && childOf(node, "mark")))) return true;
  // A participle after a hyphen is half of an adjective: "horn-rimmed".
  if (node.relation === "amod" && tree.at(node.id - 1)?.form === "-") return false;
  if (
    node.verbForm === "Part" &&
    node.relation === "conj" &&
    node.head &&
    clauses.get(node.head)?.verb.verbForm === "Part"
  )
    return true;
  // A participle that merely describes a noun is an adjective.
  if (isVerb(node) || node.verbForm === "Part")
    return node.children.some(
      (child) =>
        ["obj", "obl", "nsubj", "xcomp", "ccomp", "advcl"].includes(child.relation) ||
        hasCue(child, "not") ||
        hasCue(child, "without"),
    );
  if (childOf(node, "nsubj")) return node.tag === "ADJ" || tree.lexicon.traits.chainsClauses === true;
  if (node.tag !== "ADJ" || !tree.lexicon.traits.chainsClauses) return false;
  return CLAUSAL.has(node.relation) || (node.relation === "conj" && node.head !== undefined && clauses.has(node.head));
}

/** Scope follows the order of the words, except that a frame after its verb is outermost: "smoking is not allowed". */
export const scopeRank = (id: number, { head }: Pick<Clause, "head">): number => (id > head.id ? id - 1e6 : id);

/** Finds a conjunct's own conjunction, or that which ends its list. */
export function conjunctionOf(conjunct: Node): Node | undefined {
  for (const other of conjunct.head?.children ?? []) {
    const conjunction = other.id >= conjunct.id && other.relation === "conj" ? childOf(other, "cc") : undefined;
    if (conjunction) return conjunction;
  }
  return undefined;
}

/** Finds the word that bears the clause's tense and mood. Where verbs have no forms, any verb will do. */
export function finiteVerbOf({ group }: Clause): Node | undefined {
  return (
    group.find(({ verbForm }) => verbForm === "Fin") ??
    (group.every(({ verbForm }) => !verbForm) ? group[0] : undefined)
  );
}

/** Tells whether a clause lays down a duty, a right or an order that is not negative, and so may go on after a comma. */
function laysDown(clause: Clause, isJoined: boolean): boolean {
  const { head, frames, parent } = clause;
  if (head.children.some((child) => hasCue(child, "not") || hasCue(child, "never"))) return false;
  if (frames.some(({ kinds }) => kinds.has("binding") || (isJoined && (kinds.has("allowed") || kinds.has("required")))))
    return true;
  if (head.children.some((child) => hasCue(child, "order"))) return true;
  return clause.sharesGroup && parent !== undefined && laysDown(parent, isJoined);
}

function sharesGroupInChain({ head, frames }: Clause, parent: Clause, tree: Tree): boolean {
  if (frames.length > 0 || isNewStep(head) || head.children.some((child) => hasCue(child, "order"))) return false;
  if (areInOneSegment(parent.head, head, tree) || head.children.some((child) => hasCue(child, "or"))) return true;
  return laysDown(
    parent,
    head.children.some((child) => hasCue(child, "and")),
  );
}

function sharesGroup(clause: Clause, tree: Tree): boolean {
  const { head, parent, group, frames } = clause;
  if (head.relation !== "conj" || !parent || parent.head !== head.head || childOf(head, "nsubj")) return false;
  if (tree.lexicon.traits.chainsClauses) return sharesGroupInChain(clause, parent, tree);
  if (group.every(({ verbForm }) => !verbForm))
    return frames.length === 0 && (!isPause(tree.at(head.first - 1)) || hasCue(tree.at(head.first - 1), "or"));
  if (!finiteVerbOf(clause))
    return !finiteVerbOf(parent) || parent.group.some(({ verbForm }) => verbForm === group[0].verbForm);
  // The tagger may take an infinitive for a present. Two finite verbs share a negation only over "or".
  const isAlternative = hasCue(conjunctionOf(head), "or");
  const isBare = head.form === head.lemma;
  if (group.length > 1 || head.children.some((child) => hasCue(child, "order"))) return false;
  if (isAlternative) return isBare || parent.group.length === 1;
  return isBare && parent.head.verbForm === "Inf" && !childOf(parent.head, "mark");
}

/** Tells whether a clause has the tense, the status and the condition of its parent. */
export const standsUnderParent = ({ link, sharesGroup }: Clause): boolean => link !== undefined || sharesGroup;

/** Finds the clause that a word is in. */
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
    const parent = clauseAround(head.head, clauses);
    const link = links.get(head);
    const clause: Clause = {
      head,
      verb: (isVerb(head) ? undefined : head.children.findLast(({ relation }) => relation === "cop")) ?? head,
      group,
      frames: group.map((word) => auxiliaries.get(word)).filter((frame) => frame !== undefined),
      parent,
      link: parent?.head === link?.governor ? link : undefined,
      sharesGroup: false,
      negations: [],
      isInDoubt: false,
    };
    clause.sharesGroup = sharesGroup(clause, tree);
    clauses.set(head, clause);
  }
  return clauses;
}
