/** The conditions that clauses depend on, and the sources that phrases such as "according to" give them. */
import { introducedBy, topOf } from "../tree/cues.js";
import { childOf, hasCue, isIn, isName, isPause, type Cue, type Node, type Range } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { clauseAround, finiteVerbOf, type Clause, type Clauses } from "./clauses.js";
import { isInverted } from "./frames.js";

/** A phrase or a clause that qualifies another clause. */
export interface Setting {
  /** `when` is a condition only of what is not yet so, and `without` only of what is denied. */
  kind: "condition" | "when" | "without" | "source";
  head: Node;
  /** A source is without its cue. */
  range: Range;
}

export type Settings = ReadonlyMap<Clause, readonly Setting[]>;

/** Finds the cue that opens a clause or a phrase, or closes it in a language that puts it last. */
export function markerOf(head: Node, tree: Tree): Cue | undefined {
  // A preposition after a copula is the attribute's: "this is for you".
  const copula = childOf(head, "cop")?.id ?? Infinity;
  const marker = head.children.find(
    ({ id, relation, cue }) => cue && (relation === "mark" || (relation === "case" && (id < copula || id > head.id))),
  );
  if (marker) return marker.cue;
  const opening = tree.at(head.first);
  // In "otherwise, she pays", the adverb is a whole phrase and marks nothing.
  if (opening?.relation === "advmod" && opening.head === head && tree.isSetOff(opening)) return undefined;
  return [opening?.cue, tree.at(head.first - 1)?.cue].find((cue) => cue && introducedBy(tree, cue) === head);
}

/** Tells whether a cue is used as a preposition or a conjunction, and is no noun, adjective or pronoun that is spelt the same. */
function introduces(cue: Cue, tree: Tree): boolean {
  const { relation, tag } = topOf(tree, cue);
  return (
    cue.last > cue.first || ["mark", "case", "discourse"].includes(relation) || (relation === "advmod" && tag !== "ADJ")
  );
}

function conditionAt(cue: Cue, kind: Setting["kind"], tree: Tree, clauses: Clauses): Setting | undefined {
  const top = topOf(tree, cue);
  let head = introducedBy(tree, cue);
  // An adverb such as "otherwise" is the whole condition.
  if (top.relation === "advmod" && !["advcl", "acl", "obl", "nmod"].includes(head.relation) && kind === "condition")
    head = top;
  if (
    head.head !== top &&
    !["advcl", "obl", "nmod", "acl", "advmod", "xcomp", "parataxis", "amod", "dep"].includes(head.relation)
  )
    return undefined;
  const isClause = clauses.has(head);
  if (head.relation === "nmod" && !isClause && !tree.isSetOff(head) && !tree.lexicon.unspacedScript) return undefined;
  if (kind === "when" && !isClause) return undefined;
  if (kind === "condition" && head === top && top.relation === "advmod" && !isPause(tree.at(top.last + 1)))
    return undefined;
  const isOpenTime = kind === "when" && isClause && finiteVerbOf(clauses.get(head) as Clause)?.mood === "Sub";
  const range = { first: Math.min(cue.first, head.first), last: Math.max(cue.last, head.last) };
  return { kind: isOpenTime ? "condition" : kind, head, range };
}

function sourceAt(cue: Cue, tree: Tree, clauses: Clauses): Setting | undefined {
  const head = introducedBy(tree, cue);
  // Before a verb of saying, the source is the subject of that verb.
  if (clauses.has(head) || head.last <= cue.last) return undefined;
  const range = { first: cue.last + 1, last: head.last };
  const noun = tree.within(range).find(({ tag }) => ["NOUN", "PROPN", "PRON", "ADJ"].includes(tag));
  const clause = clauseAround(head, clauses);
  if (!noun || !clause || isIn(noun, "standards") || isIn(head, "standards")) return undefined;
  if (finiteVerbOf(clause) === undefined && !clause.sharesGroup) return undefined;
  if (tree.lexicon.traits.chainsClauses && !isPause(tree.at(head.last + 1))) return undefined;
  const isApart = cue.first < clause.verb.id || isPause(tree.at(cue.first - 1));
  return isApart || isName(noun) || isIn(noun, "titles") ? { kind: "source", head, range } : undefined;
}

/** Tells whether a clause is a condition by its marker and its place before a comma: "de no pagar, …". */
function isFrontedCondition(clause: Clause, tree: Tree): boolean {
  const { head, group } = clause;
  if (head.relation !== "advcl" || head.id > (head.head?.id ?? 0) || !tree.isSetOff(head)) return false;
  const opening = tree.nodes[head.first - 1];
  const isOpen =
    opening.tag === "ADP" ? group[0].verbForm === "Inf" : group[0].mood === "Sub" && group[0].tense === "Pres";
  return isOpen && !opening.cue && isIn(opening, "frontedConditions");
}

/** Tells whether a gerund or a participle opens its sentence with a subject of its own: "the term having expired, …". */
function isAbsolute({ head, group }: Clause, tree: Tree): boolean {
  if (head.relation !== "advcl" || !["Ger", "Part"].includes(group[0].verbForm) || childOf(head, "mark")) return false;
  const hasSubject = childOf(head, "nsubj") !== undefined || isIn(head, "impersonal");
  return hasSubject && head.id < (head.head?.id ?? 0) && tree.isSetOff(head);
}

export function findSettings(cues: readonly Cue[], tree: Tree, clauses: Clauses): Settings {
  const settings = new Map<Clause, Setting[]>();
  const add = (setting?: Setting): void => {
    const own = setting && clauseAround(setting.head.head, clauses);
    if (!own) return;
    // What follows a list of alternatives holds for all of them: "may not sell or rent it without consent".
    const endsList = own.sharesGroup && setting.head.id > own.head.id && hasCue(childOf(own.head, "cc"), "or");
    const clause = endsList && own.parent ? own.parent : own;
    settings.set(clause, [...(settings.get(clause) ?? []), setting]);
  };
  for (const cue of cues) {
    const kind = (["condition", "when", "without", "source"] as const).find((one) => cue.kinds.has(one));
    if (kind && introduces(cue, tree))
      add(kind === "source" ? sourceAt(cue, tree, clauses) : conditionAt(cue, kind, tree, clauses));
  }
  for (const clause of clauses.values())
    if (isInverted(clause.head) || isFrontedCondition(clause, tree))
      add({ kind: "condition", head: clause.head, range: clause.head });
    else if (isAbsolute(clause, tree)) add({ kind: "when", head: clause.head, range: clause.head });
  return settings;
}
