/**
 * Links a chain of clauses by the order of its words. A parser makes any of them the head, and takes the others for its
 * complements. Afterwards each main clause hangs from the one before it, so that subjects, modals and conditions flow from left
 * to right, and each subordinate clause hangs from the main clause after it.
 */
import {
  attach,
  byPosition,
  childOf,
  complementOf,
  hasCue,
  isIn,
  takesStatement,
  topDown,
  type Node,
} from "./nodes.js";
import { areInOneSegment, endsSegment, segmentOf } from "./segments.js";
import { hasOwnVerb, type Tree } from "./tree.js";
import { mendUninflected, phraseAfter } from "./uninflected.js";

const LINKS = new Set(["advcl", "xcomp", "ccomp", "parataxis", "conj", "acl", "dislocated"]);

/** Each clause of a chain looks at the others, so an absurd one is left as it is. */
const MOST_MEMBERS = 60;

const isPredicate = (node: Node): boolean => node.tag === "ADJ" || hasOwnVerb(node);

const takesClause = (verb: Node, { lexicon }: Tree): boolean => takesStatement(verb) || lexicon.frames.has(verb.form);

/** Tells whether a word makes its clause subordinate. */
function subordinates(word: Node): boolean {
  if (!["case", "mark", "advmod", "discourse"].includes(word.relation) || hasCue(word, "but")) return false;
  if (isIn(word, "subordinators") || hasCue(word, "condition") || hasCue(word, "when")) return true;
  return word.tag === "ADP" && !hasCue(word, "idiom");
}

function markerOf(verb: Node): Node | undefined {
  // After a copula, a preposition is the attribute's.
  const start = childOf(verb, "cop")?.id ?? Infinity;
  return verb.children.find((word) => subordinates(word) && (word.id < start || word.relation !== "case"));
}

/** Tells whether a clause opens with a word such as "then" or "but". */
export const isNewStep = (verb: Node): boolean => verb.children.some((word) => hasCue(word, "but"));

/** Tells whether a dependent stands beside its head's clause, and is no part of it. */
function isChained(child: Node, head: Node, tree: Tree): boolean {
  if (!LINKS.has(child.relation) || child.subtype === "relcl" || !isPredicate(child)) return false;
  if (child.id < head.id) return child.relation !== "acl" || child.id < (childOf(head, "cop")?.id ?? 0);
  const isApart = !areInOneSegment(head, tree.nodes[child.first - 1], tree);
  if (child.relation === "conj" || child.relation === "acl") return isApart && hasOwnVerb(child);
  if (child.relation !== "xcomp" && child.relation !== "ccomp") return true;
  if (child !== complementOf(head)) return child.relation === "xcomp" || !isIn(head, "saying");
  const hasObject = head.children.some(({ id, relation }) => relation === "obj" && id < child.id);
  const mayPause = takesStatement(head) && !tree.lexicon.frames.has(head.form) && !markerOf(head);
  if (isApart) return !mayPause || (hasObject && !isIn(head, "giving"));
  return !takesClause(head, tree) && (hasObject || isNewStep(child) || !areInOneSegment(head, child, tree));
}

function lastGoverned(verb: Node): Node {
  const complement = complementOf(verb);
  return complement ? lastGoverned(complement) : verb;
}

function membersOf(top: Node, tree: Tree): Node[] {
  const members = [top];
  for (const member of members)
    for (const child of member.children) if (isChained(child, member, tree)) members.push(child);
  return members.sort(byPosition);
}

/** Gives the words before a verb to the first main verb that follows them, and a verb the object that follows it. */
function deal(members: readonly Node[], tree: Tree): void {
  const mains = members.filter((member) => !markerOf(member));
  members.forEach((member, i) => {
    const before = i > 0 ? lastGoverned(members[i - 1]) : undefined;
    const object = before && phraseAfter(before, member, tree);
    if (before && object && wantsObject(before, object, tree)) attach(object, before, "obj");
    for (const child of member.children) {
      if (child.id > member.id || child.tag === "PUNCT") continue;
      const next = members.find(({ id }) => id > child.id);
      const isSameRun = next !== undefined && areInOneSegment(child, next, tree);
      // A word inside a subordinate clause is that clause's, and any other passes over it.
      const isInside = isSameRun && (markerOf(next)?.id ?? Infinity) < child.id;
      const owner = isInside ? next : mains.find(({ id }) => id > child.id);
      if (!owner || owner.id >= member.id || (child.relation === "nsubj" && childOf(owner, "nsubj"))) continue;
      if (child.relation !== "cop") attach(child, owner, child.relation, child.subtype);
    }
  });
}

function wantsObject(verb: Node, phrase: Node, tree: Tree): boolean {
  if (verb.tag !== "VERB" || childOf(verb, "obj") || isIn(verb, "intransitive") || isIn(verb, "impersonal"))
    return false;
  if (endsSegment(tree.nodes[phrase.last - 1], tree)) return true;
  return (
    (!takesStatement(verb) || isIn(verb, "giving")) &&
    !markerOf(verb) &&
    !(takesClause(verb, tree) && phrase.relation === "nsubj")
  );
}

/** Hangs a main clause from the one before it. */
function follow(verb: Node, before: Node, tree: Tree): void {
  const isSerial = areInOneSegment(before, verb, tree);
  // A verb that follows a governed one at once is governed too.
  const governed = isSerial && !isNewStep(verb) ? lastGoverned(before) : undefined;
  // What is said after a comma or a colon goes on to the end of the chain.
  const said = isIn(before, "saying") && endsSegment(before, tree) ? complementOf(before) : undefined;
  const last = governed ?? said ?? before;
  const isOpen = !childOf(last, "obj") && !complementOf(last) && last.tag !== "ADJ" && !childOf(last, "cop");
  const governs = isSerial
    ? takesClause(last, tree) && !isNewStep(verb)
    : isIn(last, "saying") && endsSegment(last, tree);
  const isAfterSemicolon = /[;；]/.test(tree.at(segmentOf(verb, tree).first - 1)?.form ?? "");
  if (isOpen && governs) attach(verb, last, childOf(verb, "nsubj") || !isSerial ? "ccomp" : "xcomp");
  else if (!isSerial && (verb.tag !== "VERB" || isAfterSemicolon)) attach(verb, last, "parataxis");
  else attach(verb, last, "conj", isSerial && !childOf(verb, "cc") ? "serial" : "");
}

/** Links clauses that are in order, and returns the one at the top. */
function link(clauses: readonly Node[], isSubordinate: (clause: Node) => boolean, tree: Tree): Node {
  const found = clauses.filter((clause) => !isSubordinate(clause));
  const mains = found.length > 0 ? found : clauses.slice(-1);
  mains.forEach((main, i) => {
    if (i > 0) follow(main, mains[i - 1], tree);
  });
  for (const clause of clauses)
    if (!mains.includes(clause))
      attach(clause, mains.find(({ id }) => id > clause.id) ?? mains[mains.length - 1], "advcl");
  return mains[0];
}

/** Links the verbs of one segment. A conjunction at either end of it holds for them all, if a main clause is yet to come. */
function linkRun(run: readonly Node[], isLast: boolean, tree: Tree): Node {
  const [first] = run;
  const opener = markerOf(first);
  const closer = run[run.length - 1].children.find((word) => subordinates(word) && endsSegment(word, tree));
  const opensAll = opener && opener.id < first.id && (opener.cue ?? isIn(opener, "subordinators"));
  if (isLast || !(closer ?? (opensAll && !run.slice(1).some(isNewStep))))
    return link(run, (one) => !!markerOf(one), tree);
  if (closer) attach(closer, first, closer.relation);
  return link(run, (one) => one !== first && !!markerOf(one), tree);
}

function relink(top: Node, members: readonly Node[], tree: Tree): void {
  const { head, relation, subtype } = top;
  for (const member of members) attach(member, undefined, "");
  deal(members, tree);
  const runs: Node[][] = [];
  members.forEach((member, i) => {
    if (i > 0 && areInOneSegment(members[i - 1], member, tree)) runs[runs.length - 1].push(member);
    else runs.push([member]);
  });
  const heads = runs.map((run, i) => linkRun(run, i === runs.length - 1, tree));
  attach(
    link(heads, (one) => !!markerOf(one), tree),
    head,
    relation,
    subtype,
  );
}

/** It may add or drop cues. The tree must be measured before. */
export function linkChains(tree: Tree): void {
  mendUninflected(tree);
  tree.measure();
  const linked = new Set<Node>();
  for (const top of topDown(tree.nodes)) {
    if (top.children.length === 0 || linked.has(top) || !isPredicate(top)) continue;
    const members = membersOf(top, tree);
    for (const member of members) linked.add(member);
    if (members.length > 1 && members.length <= MOST_MEMBERS) relink(top, members, tree);
  }
  tree.measure();
}
