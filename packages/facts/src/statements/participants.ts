/** The phrases that take part in a clause, from the tree. */
import { gapOf } from "../clauses/chained.js";
import { isTimeAgo, type Clause } from "../clauses/clauses.js";
import type { Reading } from "../clauses/status.js";
import { antecedentOf, isRelativePronoun } from "../clauses/subjects.js";
import {
  childOf,
  hasCue,
  isAuxiliary,
  isIn,
  isName,
  isNominal,
  isRelational,
  isVerb,
  type Node,
  type Range,
} from "../tree/nodes.js";
import { hasOwnVerb, isOfPhrase, type Tree } from "../tree/tree.js";
import type { Part, Participant, Statement } from "./statement.js";

/** No object is shared among more verbs than this, since each of them looks at all the others. */
const LONGEST_LIST = 30;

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

/** A verb with a subject and an object is active, whatever pronoun it has. */
const isTransitive = (verb: Node): boolean =>
  childOf(verb, "nsubj") !== undefined && childOf(verb, "obj") !== undefined;

/** Tells whether a noun or a number is a predicate with no copula, as a price or an age may be. */
export const isVerbless = ({ head, group }: Clause): boolean =>
  group.length === 1 && head.verbForm === "" && isNominal(head);

export function voiceOf({ head, verb, group, sharesGroup, parent }: Clause): Statement["voice"] {
  if (verb !== head) return undefined;
  if (head.children.some(({ relation, subtype }) => relation === "expl" && subtype === "pass")) return "reflexive";
  if (head.children.some((child) => isAuxiliary(child) && child.subtype === "pass")) return "passive";
  if (isIn(head, "middle") && head.children.some((child) => isIn(child, "reflexives")) && !isTransitive(head))
    return "reflexive";
  // One pronoun serves both verbs of "se liquidará y abonará".
  const isNextVerb = head.relation === "conj" && head.head?.id === head.id - 2 && head.verbForm === "Fin";
  if (isNextVerb && parent && !childOf(head, "obj") && !isIn(head, "intransitive")) {
    const reflexive = parent.head.children.find((child) => isIn(child, "reflexives"));
    if (reflexive && (reflexive.subtype === "pass" || head.tense === "Fut")) return "reflexive";
  }
  if (head.verbForm === "" && head.children.some(({ subtype }) => subtype === "agent")) return "passive";
  if (head.verbForm !== "Part" || head.tense === "Pres" || isIn(head, "unaccusative")) return undefined;
  const auxiliary = group.at(group.indexOf(head) - 1);
  if (auxiliary === head && sharesGroup && parent) return voiceOf(parent);
  const isPerfect = auxiliary !== head && auxiliary !== undefined && isIn(auxiliary, "perfects");
  return isPerfect || childOf(head, "obj") ? undefined : "passive";
}

/** Gives the whole phrase of a word, as an argument of a verb that may lie inside that phrase. */
function phraseOf(head: Node, verb: Node, tree: Tree): Range {
  const holdsVerb = ({ first, last }: Node): boolean => first <= verb.id && verb.id <= last;
  const isAbove = holdsVerb(head);
  if (!isAbove && hasOwnVerb(head) && ["ccomp", "xcomp", "csubj", "advcl", "parataxis"].includes(head.relation))
    return head;
  if (!isAbove && isVerb(head)) return head;
  return tree.rangeOf(head, (child) => {
    if (child.relation === "cc") return hasCue(child, "never") || child.subtype === "preconj";
    return isOfPhrase(child) && !holdsVerb(child);
  });
}

export function participantOf(head: Node, part: Part, verb: Node, tree: Tree, via?: Participant["via"]): Participant {
  const range = phraseOf(head, verb, tree);
  // An article alone names nothing, so it keeps its relative pronoun: "o que".
  const next = via === "relative" && head.tag === "PRON" && isIn(head, "articles") ? tree.at(head.id + 1) : undefined;
  if (next && range.last === head.id && isRelativePronoun(next)) range.last++;
  const preposition = head.children.find(
    (child) => child.relation === "case" && child.id < head.id && child.tag !== "PART",
  );
  if (!via || !preposition || part === "complement") return { part, head, range, preposition, via };
  // The preposition of an understood argument is that of another verb.
  const end = head.children.findLast(({ relation, id }) => relation === "case" && id < head.id) ?? preposition;
  const last = end.last + Number(end.last + 1 < head.id && tree.at(end.last + 1)?.token === end.token);
  return { part, head, range: { first: Math.max(range.first, last + 1), last: range.last }, via };
}

const isStrandedPreposition = ({ tag, relation, children }: Node): boolean =>
  tag === "ADP" && relation === "obl" && children.length === 0;

function partOf(child: Node, { clause, scope }: Reading, isPassive: boolean): Part | undefined {
  const part = PARTS[child.relation];
  if (!part) return undefined;
  const { cue } = child;
  if (cue && (hasCue(child, "not") || hasCue(child, "never")) && (part === "modifier" || part === "oblique"))
    return undefined;
  if (
    part === "modifier" &&
    ((hasCue(child, "idiom") && child.last <= (cue?.last ?? 0)) ||
      (hasCue(child, "when") && child.first === child.last && clause.head.relation === "advcl") ||
      scope.operators.some((one) => one.cue === cue && cue))
  )
    return undefined;
  if (isStrandedPreposition(child)) return undefined;
  if (isTimeAgo(child)) return "oblique";
  if (part === "complement") return hasOwnVerb(child) ? part : "attribute";
  if (part !== "oblique") return part;
  if (child.subtype === "patient") return "object";
  const preposition = childOf(child, "case");
  if (!preposition) return child.subtype === "arg" ? "recipient" : child.subtype === "agent" ? "agent" : part;
  if (!isPassive || !isIn(preposition, "agent") || isIn(child, "times") || hasCue(child, "idiom")) return part;
  if (["DATE", "MONEY", "PERCENT"].includes(child.entity?.type ?? "") || child.tag === "NUM") return part;
  const isAgent = child.subtype === "agent" || isRelational(child) || (isName(child) && child.entity?.type !== "LOC");
  return isAgent || clause.head.roles?.labels.some(({ head, role }) => head === child && role === "arg0")
    ? "agent"
    : part;
}

/** Finds the object that a verb shares with its list: "copy, modify or distribute the software". */
function sharedObjectOf({ head, sharesGroup }: Clause, tree: Tree): Node | undefined {
  const first = head.relation === "conj" ? head.head : head;
  if (!first || (head !== first && !sharesGroup && head.verbForm !== first.verbForm)) return undefined;
  if (isIn(head, "intransitive") || isIn(head, "unaccusative")) return undefined;
  if (head.children.some((child) => child.relation === "expl" && child.person === "1")) return undefined;
  const fronted =
    sharesGroup && childOf(head, "cc") ? first.children.find(({ subtype }) => subtype === "patient") : undefined;
  if (fronted) return fronted;
  const list = [
    first,
    ...first.children.filter(
      ({ relation, subtype, tag }) => relation === "conj" && subtype !== "serial" && tag === "VERB",
    ),
  ];
  const last = list.find((verb) => verb.id > head.id && childOf(verb, "obj")) ?? list[list.length - 1];
  if (list.length === 1 || list.length > LONGEST_LIST || last.verbForm !== first.verbForm) return undefined;
  const takesClause = isIn(head, "saying") || isIn(head, "factive");
  const objectOf = (verb: Node): Node | undefined =>
    childOf(verb, "obj") ?? (takesClause && last.id - head.id <= 2 ? childOf(verb, "ccomp") : undefined);
  const object = [first, last].map(objectOf).find((one) => one && one.id > last.id);
  const isLinking = ({ relation, head: verb, id }: Node): boolean => relation === "advmod" && id < (verb?.id ?? 0);
  const isBare = tree
    .within({ first: head.id, last: last.id })
    .every((word) => list.includes(word) || ["cc", "punct"].includes(word.relation) || isLinking(word));
  return isBare && object?.head !== head ? object : undefined;
}

/** Finds the agent after a pair of participles, which is that of both: "written and directed by Ana". */
function sharedAgentOf(verb: Node): Node | undefined {
  const other = verb.relation === "conj" ? verb.head : childOf(verb, "conj");
  if (other?.verbForm !== "Part" || Math.abs(other.id - verb.id) !== 2) return undefined;
  return other.children.find(({ subtype, id }) => subtype === "agent" && id > Math.max(verb.id, other.id));
}

/** The noun of a relative clause that has a subject and no pronoun is its object: "the book I read". */
function relativeObjectOf(clause: Clause, tree: Tree): Node | undefined {
  const { head } = clause;
  if (tree.lexicon.traits.chainsClauses) {
    const antecedent = head.children.some(({ subtype }) => subtype === "rel") ? antecedentOf(clause) : undefined;
    return antecedent && gapOf(head, antecedent) === "object" ? antecedent : undefined;
  }
  const noun = head.head;
  if (!noun || head.subtype !== "relcl" || head.tag !== "VERB" || !childOf(head, "nsubj")) return undefined;
  const isTaken = head.children.some(
    (child) => isRelativePronoun(child) || ["ccomp", "xcomp"].includes(child.relation) || child.subtype === "pass",
  );
  return isTaken || noun.tag === "ADV" || isIn(noun, "times") || isIn(head, "unaccusative") ? undefined : noun;
}

/** The `roles` layer leaves out a pronoun that only doubles another argument, as in "le dio el libro a Juan". */
function isDoubling({ head, part }: Participant, { roles, children }: Node, { lexicon }: Tree): boolean {
  if (part !== "recipient" || !roles || lexicon.traits.hasProjectedRoles || !isIn(head, "clitics")) return false;
  const hasDouble = children.some((child) => childOf(child, "case")?.lemma === lexicon.supplied.to);
  return (hasDouble || isIn(head, "reflexives")) && !roles.labels.some((label) => label.head === head);
}

export function participantsOf(reading: Reading, isPassive: boolean, tree: Tree): Participant[] {
  const { clause, subject } = reading;
  const { head, verb } = clause;
  const found: Participant[] = [];
  if (subject) found.push(participantOf(subject.node, "subject", head, tree, subject.via));
  const attribute = verb === head && !isVerbless(clause) ? undefined : tree.rangeOf(head, isOfPhrase);
  if (attribute) {
    const preposition = head.children.find(({ relation, id }) => relation === "case" && id < head.id);
    found.push({ part: "attribute", head, range: attribute, preposition });
  }
  for (const child of head.children) {
    if (attribute && attribute.first <= child.id && child.id <= attribute.last) continue;
    const part = partOf(child, reading, isPassive);
    if (!part) continue;
    const own = participantOf(child, part, head, tree);
    const antecedent = isRelativePronoun(child) ? antecedentOf(clause) : undefined;
    if (!antecedent) found.push(own);
    else
      found.push({
        ...participantOf(antecedent, part === "modifier" ? "oblique" : part, head, tree, "relative"),
        preposition: own.preposition,
      });
  }
  if (verb === head && !isPassive && !found.some(({ part }) => part === "object")) {
    const shared = sharedObjectOf(clause, tree);
    const object = shared ?? relativeObjectOf(clause, tree);
    const preposition = shared ? undefined : head.children.find(isStrandedPreposition);
    const part = shared?.relation === "ccomp" ? "complement" : "object";
    if (object)
      found.push({
        ...participantOf(object, preposition ? "oblique" : part, head, tree, shared ? "coordination" : "relative"),
        preposition,
      });
  }
  const agent = isPassive && !found.some(({ part }) => part === "agent") ? sharedAgentOf(head) : undefined;
  if (agent) found.push(participantOf(agent, "agent", head, tree));
  return found.filter((one) => !isDoubling(one, verb, tree));
}
