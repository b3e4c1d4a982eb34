/** The phrases that take part in a clause, from the tree. */
import { isTimeAgo, type Clause } from "../clauses/clauses.js";
import type { Reading } from "../clauses/status.js";
import { antecedentOf, isRelativePronoun } from "../clauses/subjects.js";
import { childOf, hasCue, isAuxiliary, isIn, isName, isVerb, type Node, type Range } from "../tree/nodes.js";
import { hasOwnVerb, isOfPhrase, type Tree } from "../tree/tree.js";
import type { Part, Participant, Statement } from "./statement.js";

const PARTS: Partial<Record<string, Part>> = {
  obj: "object",
  iobj: "recipient",
  obl: "oblique",
  nmod: "oblique",
  ccomp: "complement",
  xcomp: "complement",
  advcl: "modifier",
  advmod: "modifier",
};

export function voiceOf({ head, verb, group, sharesGroup, parent }: Clause, tree: Tree): Statement["voice"] {
  if (verb !== head) return undefined;
  const { words } = tree.lexicon;
  if (head.children.some(({ relation, subtype }) => relation === "expl" && subtype === "pass")) return "reflexive";
  if (head.children.some((child) => isAuxiliary(child) && child.subtype === "pass")) return "passive";
  if (head.verbForm !== "Part" || head.tense === "Pres") return undefined;
  const auxiliary = group.at(group.indexOf(head) - 1);
  if (auxiliary === head && sharesGroup && parent) return voiceOf(parent, tree);
  return auxiliary !== head && auxiliary && isIn(auxiliary, words("perfects")) ? undefined : childOf(head, "obj") ? undefined : "passive";
}

/** The whole phrase of a word, as an argument of a verb that may lie inside that phrase. */
export function phraseOf(head: Node, verb: Node, tree: Tree): Range {
  const holdsVerb = ({ first, last }: Node): boolean => first <= verb.id && verb.id <= last;
  const isAbove = holdsVerb(head);
  if (!isAbove && hasOwnVerb(head) && /^(?:[cx]comp|csubj|advcl|parataxis)$/.test(head.relation)) return head;
  if (!isAbove && isVerb(head)) return head;
  return tree.rangeOf(head, (child) => {
    if (child.relation === "cc") return hasCue(child, "never") || child.subtype === "preconj";
    return isOfPhrase(child) && !holdsVerb(child);
  });
}

export function participantOf(head: Node, part: Part, verb: Node, tree: Tree, via?: Participant["via"]): Participant {
  const range = phraseOf(head, verb, tree);
  const preposition = head.children.find((child) => child.relation === "case" && child.id < head.id && child.tag !== "PART");
  if (!via || !preposition) return { part, head, range, preposition, via };
  // The preposition of an understood argument is that of another verb.
  const last = preposition.last + Number(preposition.last + 1 < head.id && tree.at(preposition.last + 1)?.token === preposition.token);
  return { part, head, range: { first: Math.max(range.first, last + 1), last: range.last }, via };
}

function partOf(child: Node, { clause, scope }: Reading, isPassive: boolean, tree: Tree): Part | undefined {
  const { words, prepositions } = tree.lexicon;
  const part = PARTS[child.relation];
  if (!part || (clause.verb !== clause.head && isOfPhrase(child))) return undefined;
  const { cue } = child;
  if (cue && (hasCue(child, "not") || hasCue(child, "never")) && (part === "modifier" || part === "oblique")) return undefined;
  if (part === "modifier" && (hasCue(child, "idiom") || scope.operators.some((one) => one.cue === cue && cue))) return undefined;
  if (isTimeAgo(child, tree)) return "oblique";
  if (part === "complement") return hasOwnVerb(child) ? part : "attribute";
  if (part !== "oblique") return part;
  if (child.subtype === "patient") return "object";
  const preposition = childOf(child, "case");
  if (!preposition) return child.subtype === "arg" ? "recipient" : child.subtype === "agent" ? "agent" : part;
  if (!isPassive || !isIn(preposition, prepositions("agent")) || isIn(child, words("times"))) return part;
  if (/^(?:DATE|MONEY|PERCENT)$/.test(child.entity?.type ?? "") || child.tag === "NUM") return part;
  const isAgent = child.subtype === "agent" || (isName(child) && child.entity?.type !== "LOC");
  return isAgent || clause.head.roles?.labels.some(({ head, role }) => head === child && role === "arg0") ? "agent" : part;
}

/** The object that a verb shares with its list: "copy, modify or distribute the software". */
function sharedObjectOf({ head, sharesGroup }: Clause, tree: Tree): Node | undefined {
  const first = head.relation === "conj" ? head.head : head;
  if (!first || (head !== first && !sharesGroup && head.verbForm !== first.verbForm)) return undefined;
  const { words } = tree.lexicon;
  if (isIn(head, words("intransitive")) || isIn(head, words("unaccusative"))) return undefined;
  const list = [first, ...first.children.filter(({ relation, tag }) => relation === "conj" && tag === "VERB")];
  const last = list[list.length - 1];
  const object = [first, last].map((verb) => childOf(verb, "obj")).find((one) => one && one.id > last.id);
  const isBare = tree.within({ first: head.id, last: last.id }).every((word) => list.includes(word) || /^(?:cc|punct)$/.test(word.relation));
  return isBare && object?.head !== head ? object : undefined;
}

/** The noun of a relative clause that has a subject and no pronoun is its object: "the book I read". */
function relativeObjectOf(clause: Clause, tree: Tree): Node | undefined {
  const { head } = clause;
  const noun = head.head;
  if (!noun || head.subtype !== "relcl" || head.tag !== "VERB" || !childOf(head, "nsubj")) return undefined;
  const isTaken = head.children.some((child) => isRelativePronoun(child, tree) || /^[cx]comp$/.test(child.relation) || child.subtype === "pass");
  return isTaken || isIn(noun, tree.lexicon.words("times")) || isIn(head, tree.lexicon.words("unaccusative")) ? undefined : noun;
}

export function participantsOf(reading: Reading, isPassive: boolean, tree: Tree): Participant[] {
  const { clause, subject } = reading;
  const { head, verb } = clause;
  const found: Participant[] = [];
  if (subject) found.push(participantOf(subject.node, "subject", head, tree, subject.via));
  if (verb !== head) {
    const preposition = head.children.find(({ relation, id }) => relation === "case" && id < head.id);
    found.push({ part: "attribute", head, range: tree.rangeOf(head, isOfPhrase), preposition });
  }
  for (const child of head.children) {
    const part = partOf(child, reading, isPassive, tree);
    if (!part) continue;
    const own = participantOf(child, part, head, tree);
    const antecedent = isRelativePronoun(child, tree) ? antecedentOf(clause) : undefined;
    if (!antecedent) found.push(own);
    else found.push({ ...participantOf(antecedent, part === "modifier" ? "oblique" : part, head, tree, "relative"), preposition: own.preposition });
  }
  if (verb === head && !isPassive && !found.some(({ part }) => part === "object")) {
    const shared = sharedObjectOf(clause, tree);
    const object = shared ?? relativeObjectOf(clause, tree);
    if (object) found.push(participantOf(object, "object", head, tree, shared ? "coordination" : "relative"));
  }
  return found;
}
