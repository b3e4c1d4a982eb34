/** Finds the clause that each negation denies. The order of the words is trusted before the tree. */
import { wordList } from "@hondo/collections";
import { introducedBy, topOf } from "../tree/cues.js";
import {
  hasCue,
  isAuxiliary,
  isIn,
  isNominal,
  isPause,
  isPunctuation,
  isVerb,
  type Cue,
  type Node,
} from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import type { Clause, Clauses } from "./clauses.js";

const ARGUMENTS = new Set(wordList("nsubj obj iobj obl advmod xcomp expl csubj"));
const SPECIFIERS = new Set(wordList("det nummod advmod cc amod compound"));

/** A straight quotation mark is taken to open if it is the first of its kind in the sentence, and another follows. */
function opensQuotation({ form, id }: Node, { nodes }: Tree): boolean {
  if (form !== '"') return /^[“«‘]$/.test(form);
  const marks = nodes.filter((node) => node.form === form);
  return marks.length > 1 && marks[0].id === id;
}

/** Finds the clause whose verb group has a word. */
function clauseOfVerb(node: Node | undefined, clauses: Clauses): Clause | undefined {
  if (!node) return undefined;
  const isHelper = isAuxiliary(node) || node.relation === "fixed" || node.relation === "mark";
  return clauses.get(node) ?? (isHelper && node.head ? clauses.get(node.head) : undefined);
}

/** Finds the clause of the verb that a negation stands beside. */
function neighbouringClause(cue: Cue, tree: Tree, clauses: Clauses): Clause | undefined {
  const { traits } = tree.lexicon;
  const before = tree.at(cue.first - 1);
  if (traits.negatesAfterAuxiliary && before && (before.tag === "AUX" || isIn(before, "perfects")))
    return clauseOfVerb(before, clauses);
  const skips = (node: Node): boolean =>
    node.tag === "ADV" || opensQuotation(node, tree) || (node.tag === "PRON" && isIn(node, "clitics"));
  let next = tree.at(cue.last + 1);
  while (next && skips(next)) next = tree.at(next.id + 1);
  return next && (isVerb(next) || next.verbForm === "Part") ? clauseOfVerb(next, clauses) : undefined;
}

/** Finds the clause that an adverb denies. */
function clauseOfAdverb(cue: Cue, top: Node, tree: Tree, clauses: Clauses): Clause | undefined {
  const [before, after] = [tree.at(cue.first - 1), tree.at(cue.last + 1)];
  // "Is or is not" is a question, and a "no" before a comma is an answer.
  if (tree.lexicon.unspacedScript && before?.form === after?.form) return undefined;
  const isAlone = !after || (isPunctuation(after) && !opensQuotation(after, tree));
  if (isAlone && cue.kinds.has("not") && !(before && isVerb(before))) return undefined;

  const neighbour = neighbouringClause(cue, tree, clauses);
  if (neighbour) return neighbour;
  // Before an adverb that a particle marks as one of manner, it denies only the manner.
  if (after?.children.some(({ subtype, id }) => subtype === "adv" && id === after.id + 1)) return undefined;
  const clause = clauseOfVerb(top.head, clauses);
  if (!clause) return undefined;
  // Before a relative pronoun, it is outside that pronoun's clause: "no lo que yo hago".
  if (clause.head.children.some(({ id, pronounType }) => id > cue.last && pronounType === "Rel")) return undefined;
  const isInAttribute = isNominal(clause.head) || top.token === clause.head.token;
  // After a copula, a negation is written onto a word of the attribute.
  if (tree.lexicon.traits.chainsClauses && isInAttribute && cue.first > clause.verb.id) return undefined;
  // After its verb, a negation is that of the next phrase: "sold apples, not pears".
  const isLate = cue.first > clause.head.id && top.head === clause.head && !(before && isVerb(before));
  if (isLate && (cue.kinds.has("not") || top.relation === "cc" || tree.lexicon.traits.hasNegativeConcord))
    return undefined;
  const isFar = tree.within({ first: cue.last + 1, last: clause.group[0].id }).some(isPause);
  if (isFar && cue.kinds.has("not") && after && isNominal(after)) {
    clause.isInDoubt = true;
    return undefined;
  }
  return clause;
}

/** Finds the clause that a negative phrase is an argument of: "nobody came", "not one of them came". */
function clauseOfPhrase(cue: Cue, top: Node, tree: Tree, clauses: Clauses): Clause | undefined {
  let phrase = top;
  const isPart = (node: Node): boolean =>
    SPECIFIERS.has(node.relation) || (node.relation === "appos" && !tree.isSetOff(node));
  while (phrase.head && isPart(phrase) && !clauses.has(phrase.head)) phrase = phrase.head;
  const isAttribute = phrase.relation === "det";
  const clause =
    phrase.head && (isAttribute || ARGUMENTS.has(phrase.relation)) ? clauseOfVerb(phrase.head, clauses) : undefined;
  if (!clause || phrase.children.some((child) => hasCue(child, "without"))) return undefined;
  const isBefore = cue.last < clause.verb.id;
  if (!isBefore && tree.lexicon.traits.hasNegativeConcord) return undefined;
  if (cue.kinds.has("nobody")) return clause;
  const opensPhrase = phrase.first === cue.first;
  const mayDeny = cue.kinds.has("not") ? phrase.relation === "nsubj" : true;
  return opensPhrase && mayDeny ? clause : undefined;
}

function clauseDeniedBy(cue: Cue, tree: Tree, clauses: Clauses): Clause | undefined {
  const { kinds } = cue;
  if (kinds.has("without")) {
    const clause = clauses.get(introducedBy(tree, cue));
    return clause && cue.last < clause.verb.id ? clause : neighbouringClause(cue, tree, clauses);
  }
  if (!kinds.has("not") && !kinds.has("never") && !kinds.has("nobody")) return undefined;
  const top = topOf(tree, cue);
  // The negation is written onto a verb, or is itself the attribute.
  if (clauses.has(top) || isAuxiliary(top))
    return kinds.has("nobody") && tree.lexicon.traits.hasNegativeConcord && top.id > (clauses.get(top)?.verb.id ?? 0)
      ? undefined
      : clauseOfVerb(top, clauses);
  // A frame such as "need not" has taken it in.
  if (top.relation === "fixed" && clauseOfVerb(top, clauses)?.frames.some(({ words }) => words.includes(top)))
    return undefined;

  const asAdverb = kinds.has("nobody") ? undefined : clauseOfAdverb(cue, top, tree, clauses);
  if (asAdverb || (!kinds.has("nobody") && clauseOfVerb(top.head, clauses))) return asAdverb;
  // In a chain, a negation at the start of a subject denies only the word after it.
  return tree.lexicon.traits.chainsClauses && !kinds.has("nobody")
    ? undefined
    : clauseOfPhrase(cue, top, tree, clauses);
}

/** Tells whether a negation only restricts, as in "no tiene más que un hijo". Before a person, the same words compare. */
function isRestricted({ verb }: Clause, tree: Tree): boolean {
  const cue = tree.at(verb.id + 1)?.cue;
  const next = cue?.kinds.has("only") ? tree.at(cue.last + 1) : undefined;
  return next !== undefined && !["PRON", "PROPN", "ADV", "SCONJ"].includes(next.tag);
}

export function assignNegations(cues: readonly Cue[], tree: Tree, clauses: Clauses): void {
  for (const cue of cues) {
    const clause = clauseDeniedBy(cue, tree, clauses);
    if (clause && !(cue.kinds.has("not") && isRestricted(clause, tree))) clause.negations.push(cue);
  }
}
