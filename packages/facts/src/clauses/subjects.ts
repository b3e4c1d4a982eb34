/** The subject of a clause, also where it is only understood, and the noun that a relative clause is about. */
import { childOf, hasCue, isIn, isName, type Node, type RoleLabel } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { gapOf, isAskedInChain, isOrder, isPerson } from "./chained.js";
import { finiteVerbOf, type Clause } from "./clauses.js";
import { holderOf } from "./frames.js";

export interface Subject {
  node: Node;
  via?: RoleLabel["via"];
}

export const isRelativePronoun = (node: Node): boolean =>
  (node.pronounType.includes("Rel") || isIn(node, "relatives")) &&
  node.tag !== "DET" &&
  !node.children.some(({ subtype }) => subtype === "relcl");

/** Finds the noun that a clause describes, if it does. */
export function antecedentOf(clause: Clause): Node | undefined {
  const { head, parent } = clause;
  // A relative clause may be joined to the noun itself: "um método rápido e que funciona".
  const noun = head.relation === "conj" && head.head?.tag === "NOUN" ? head.head : undefined;
  if (head.relation === "conj") return (parent && parent.head === head.head ? antecedentOf(parent) : undefined) ?? noun;
  return ["acl", "amod"].includes(head.relation) ? head.head : undefined;
}

function agrees(subject: Node, verb: Node, first: Clause): boolean {
  const other = finiteVerbOf(first);
  const isSame = (feature: "person" | "number"): boolean =>
    !verb[feature] || !other?.[feature] || verb[feature] === other[feature];
  return subject.relation !== "csubj" && verb.mood !== "Imp" && isSame("person") && isSame("number");
}

/** Finds the argument of a governor that is the subject of its infinitive. */
function controllerOf({ head, link }: Clause, parent: Clause, above: Subject | undefined): Node | undefined {
  const governor = parent.head;
  if (isIn(governor, "promises")) return above?.node;
  // One action does not do another: "to live together means to share".
  if (above?.node.relation === "csubj" && !childOf(governor, "obj")) return undefined;
  const isDirective = isIn(governor, "directives");
  const object = governor.children.find(
    (child) =>
      ["obj", "iobj"].includes(child.relation) &&
      child.id < head.id &&
      !isIn(child, "reflexives") &&
      !link?.words.includes(child),
  );
  if (isDirective) {
    const isPassive = governor.children.some(({ subtype }) => subtype === "pass");
    const isLaidOnAnother = link !== undefined && !link.kinds.has("implying") && !link.kinds.has("preventing");
    return holderOf(governor, head) ?? (isPassive || !isLaidOnAnother ? above?.node : undefined);
  }
  // A pronoun before the governor has most often climbed from the infinitive.
  return object && object.id > governor.id ? object : above?.node;
}

/** In a chain of clauses, the subject is said once: it may be in a subordinate clause or a phrase of time that comes first. */
function subjectOfEarlierClause({ head }: Clause, tree: Tree): Node | undefined {
  for (const other of head.children) {
    if (other.id > head.id || !["advcl", "obl", "nmod"].includes(other.relation)) continue;
    const verb =
      other.relation === "advcl" ? other : other.children.find(({ tag, subtype }) => tag === "VERB" && !subtype);
    const subject = verb && childOf(verb, "nsubj");
    if (!subject || hasCue(tree.at(other.first), "source")) continue;
    // A thing is the topic only if it comes before the conjunction, and what a condition speaks of seldom acts.
    const isTopic = subject.first === other.first && !hasCue(tree.at(other.last), "condition");
    if (isTopic || isPerson(subject) || isName(subject)) return subject;
  }
  return undefined;
}

function understoodSubject(clause: Clause, above: Subject | undefined, tree: Tree): Subject | undefined {
  const { head, parent, link } = clause;
  const { traits } = tree.lexicon;
  const finite = finiteVerbOf(clause);
  const via = (kind: Subject["via"], node?: Node): Subject | undefined => node && { node, via: kind };
  if (isIn(head, "impersonal") && (finite ?? head.relation === "advcl")) return undefined;
  if (head.children.some(({ subtype }) => subtype === "impers") && head.relation !== "conj") return undefined;
  if (traits.chainsClauses && head.head && head.subtype === "relcl")
    return gapOf(head, head.head) === "subject" ? via("relative", head.head) : undefined;
  if (["acl", "amod"].includes(head.relation)) {
    const isAboutNoun =
      head.subtype === "relcl" ? !traits.dropsSubjects : !finite && !childOf(head, "mark") && !childOf(head, "det");
    return isAboutNoun && head.head && !(head.subtype === "relcl" && isIn(head.head, "times"))
      ? via("relative", head.head)
      : undefined;
  }
  const earlier = traits.chainsClauses ? subjectOfEarlierClause(clause, tree) : undefined;
  if (earlier) return via("coordination", earlier);
  // The clause of "después de caer" hangs from the adverb.
  const governor = head.head?.relation === "advmod" && !finite ? head.head.head : head.head;
  if (!parent || parent.head !== governor) return undefined;
  // A question or an order after a comma turns to the one who is spoken to.
  const isTurn = traits.chainsClauses && !clause.sharesGroup && ["conj", "parataxis"].includes(head.relation);
  if (isTurn && above && !isIn(above.node, "addressees") && (isAskedInChain(head, tree) || isOrder(head)))
    return undefined;
  if (head.relation === "conj")
    return above && (!finite || agrees(above.node, finite, parent))
      ? via(above.via ?? "coordination", above.node)
      : undefined;
  if (finite && !traits.chainsClauses) return undefined;
  // In "me encanta pintar", the one who likes it paints.
  const isDative = (child: Node): boolean =>
    child.subtype === "arg" && isIn(child, "clitics") && !isIn(child, "reflexives");
  if (head.relation === "csubj") return via("control", parent.head.children.find(isDative));
  if (link !== undefined || head.relation === "xcomp") return via("control", controllerOf(clause, parent, above));
  if (head.relation === "parataxis" && traits.chainsClauses) return via("coordination", above?.node);
  // What a passive is done for is not done by its subject.
  const isUnderPassive =
    parent.head.children.some(({ subtype }) => subtype === "pass") && clause.group[0].verbForm === "Inf";
  const isOwnAffair = isUnderPassive || childOf(head, "det") !== undefined || isIn(head, "absolutes");
  return head.relation === "advcl" && !isOwnAffair ? via("control", above?.node) : undefined;
}

/** `above` is the subject of the clause's parent. */
export function subjectOf(clause: Clause, above: Subject | undefined, tree: Tree): Subject | undefined {
  const { children } = clause.head;
  const own = children.findLast(({ relation }) => relation === "nsubj") ?? childOf(clause.head, "csubj");
  if (!own) return understoodSubject(clause, above, tree);
  // After a preposition, such a pronoun stands for nothing before it: "os genes de quem não luta".
  const isFree = isIn(own, "freeRelatives") && tree.at(own.id - 1)?.tag === "ADP";
  const antecedent = isRelativePronoun(own) && !isFree ? antecedentOf(clause) : undefined;
  return antecedent ? { node: antecedent, via: "relative" } : { node: own };
}
