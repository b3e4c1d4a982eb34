/**
 * Finds the table's frames. One that has no fact of its own becomes an auxiliary of the verb that it governs, so that
 * "must pay", "has to pay" and "is under a duty to pay" are all one clause with the head "pay".
 */
import { wordList } from "@hondo/collections";
import type { Entry, FrameKind } from "../lexicon.js";
import {
  attach,
  byPosition,
  childOf,
  finiteOf,
  hasCue,
  isAuxiliary,
  isBelow,
  isIn,
  isNominal,
  isVerb,
  type Node,
} from "../tree/nodes.js";
import { hasOwnVerb, type Tree } from "../tree/tree.js";

export interface FrameMatch {
  kinds: ReadonlySet<FrameKind>;
  /** The word that governs, and all the frame's words in order. */
  governor: Node;
  words: readonly Node[];
}

export interface Frames {
  /** These frames are now auxiliaries. Each is kept under its governor. */
  auxiliaries: Map<Node, FrameMatch>;
  /** These frames keep their own clauses. Each is kept under the verb that it governs. */
  links: Map<Node, FrameMatch>;
}

const GOVERNED = new Set(wordList("xcomp ccomp csubj advcl acl obl obj nmod dep"));
const AROUND_GOVERNOR = new Set(wordList("cop aux obj xcomp advmod case fixed compound obl"));
const IN_NOUN_PHRASE = new Set(wordList("compound amod nmod acl"));
const KEEPING_CLAUSE: readonly FrameKind[] = ["implying", "preventing", "disputing"];

const ALLOWED = new Set<FrameKind>(["allowed"]);

/** A chain of frames hands all its dependents down at each step, so an absurd one is cut here. */
const MOST_DEPENDENTS = 100;

const isMarker = ({ relation }: Node): boolean => relation === "mark" || relation === "case";

/** Finds the conjunctions, prepositions, negations and adverbs of a verb that stand between it and an earlier word. */
function between(earlier: Node, verb: Node, end = verb.id): Node[] {
  // A question word or an adverb may link them too: "no tiene por qué pagar", "had better pay".
  const links = (child: Node): boolean =>
    isMarker(child) ||
    hasCue(child, "not") ||
    child.pronounType === "Int" ||
    (child.tag === "ADV" && verb.verbForm === "Inf");
  return verb.children
    .filter((child) => child.id > earlier.id && child.id < end && links(child))
    .flatMap((child) => [child, ...child.children.filter((word) => word.relation === "fixed" || isMarker(word))]);
}

/** Finds the words of a frame among some, in their order. It must have the governor, and any word that is `needed`. */
function matchAmong(
  entries: readonly Entry<FrameKind>[],
  governor: Node,
  candidates: readonly Node[],
  needed: readonly Node[],
): FrameMatch | undefined {
  for (const { words: wanted, kinds } of entries) {
    const words: Node[] = [];
    for (const node of candidates) {
      const next = wanted[words.length];
      if (node.form === next || node.lemma === next) words.push(node);
    }
    if (words.length === wanted.length && words.includes(governor) && needed.every((node) => words.includes(node)))
      return { kinds, governor, words };
  }
  return undefined;
}

function entriesFor({ form, lemma }: Node, { lexicon }: Tree): readonly Entry<FrameKind>[] {
  const byForm = (form === lemma ? undefined : lexicon.frames.get(form)) ?? [];
  const byLemma = lexicon.frames.get(lemma) ?? [];
  return byForm.length === 0 ? byLemma : [...byForm, ...byLemma].sort((a, b) => b.words.length - a.words.length);
}

/** Tells whether a clause is a condition by its word order, as "had I known" is. */
export function isInverted(head: Node): boolean {
  if (head.relation !== "advcl" || !childOf(head, "nsubj")) return false;
  return head.children.some((child) => child.id === head.first && isIn(child, "inverting"));
}

/** Finds a frame whose governor the tree has as an auxiliary already. */
function matchAuxiliary(auxiliary: Node, verb: Node, tree: Tree): FrameMatch | undefined {
  const entries = entriesFor(auxiliary, tree);
  if (entries.length === 0 || (isInverted(verb) && auxiliary.id === verb.first)) return undefined;
  const next =
    verb.children.find((child) => child.id > auxiliary.id && child.id < verb.id && isAuxiliary(child)) ?? verb;
  const candidates = [auxiliary, ...auxiliary.children, ...between(auxiliary, verb, next.id)].sort(byPosition);
  const match = matchAmong(entries, auxiliary, candidates, []);
  return match?.kinds.has("future") && next.verbForm === "Ger" ? undefined : match;
}

/** Tells whether a frame speaks of what its own subject does, and not of what another does. */
function bindsOwnSubject({ kinds, governor }: FrameMatch): boolean {
  if (isIn(governor, "directives") || !childOf(governor, "nsubj")) return false;
  return !kinds.has("plain") && !kinds.has("implying") && !kinds.has("disputing");
}

/** Finds a frame whose governor stands apart from a verb. If it is a noun or a participle, its own verb may be part of the frame. */
function matchGovernor(governor: Node, verb: Node, tree: Tree): FrameMatch | undefined {
  const entries = entriesFor(governor, tree);
  if (entries.length === 0) return undefined;
  const support = governor.head && ["obj", "obl", "xcomp", "nsubj"].includes(governor.relation) ? [governor.head] : [];
  const around = governor.children.filter((child) => child !== verb && AROUND_GOVERNOR.has(child.relation));
  const linking = between(governor, verb);
  const candidates = [...support, governor, ...around, ...linking].sort(byPosition);
  const markers = linking.filter(isMarker);
  const match = matchAmong(entries, governor, candidates, tree.lexicon.unspacedScript ? [] : markers);
  if (!match) return undefined;

  const isFinite = finiteOf(verb) !== undefined;
  // The infinitive is the subject in "resulta difícil creerlo", and the attribute in "la idea es crecer".
  const isImplied = match.kinds.has("implying") ? verb.relation === "csubj" : match.kinds.has("plain");
  if (isImplied && verb.verbForm === "Inf" && !isFinite && markers.length === 0 && isVerb(governor)) return undefined;
  const isFullClause = isFinite && (tree.lexicon.traits.dropsSubjects ?? childOf(verb, "nsubj") !== undefined);
  // A relative clause may come before the noun of a frame: "has the to-sell right".
  const isEnclosed = verb.subtype === "relcl" && match.words[0].id < verb.id;
  const isFronted =
    verb.id < governor.id &&
    !isEnclosed &&
    (verb.relation !== "csubj" || KEEPING_CLAUSE.some((kind) => match.kinds.has(kind)));
  const isFar =
    ["Ger", "Part"].includes(verb.verbForm) && verb.id - governor.id > 2 && !tree.lexicon.traits.dropsSubjects;
  const isLoose = isFronted || (markers.length === 0 && verb.relation === "advcl" && (isFar || tree.isSetOff(verb)));
  const hasOtherObject = around.some(
    (child) => child.relation === "obj" && child.id > governor.id && child.id < verb.id && !match.words.includes(child),
  );
  // Where verbs have no forms, a subject of its own is what makes a clause full.
  const standsAlone =
    tree.lexicon.traits.chainsClauses === true &&
    (verb.tag === "ADJ" ? verb.relation === "obj" : childOf(verb, "nsubj") !== undefined && bindsOwnSubject(match));
  if (standsAlone || isLoose || (hasOtherObject && !isIn(governor, "directives"))) return undefined;
  if (isFullClause && markers.length === 0 && !match.kinds.has("disputing")) return undefined;
  return match.kinds.has("past") && governor.verbForm === "Part" ? undefined : match;
}

/** Finds the word right before an infinitive and its markers, if it governs that infinitive though the tree says otherwise. */
function matchNeighbour(verb: Node, tree: Tree): FrameMatch | undefined {
  if (verb.verbForm !== "Inf" && verb.verbForm !== "") return undefined;
  const skips = (node: Node): boolean =>
    node.head === verb && (isMarker(node) || node.tag === "ADV" || node.tag === "PART");
  let before = tree.at(verb.id - 1);
  while (before && skips(before) && !(tree.lexicon.unspacedScript && tree.lexicon.frames.has(before.lemma)))
    before = tree.at(before.id - 1);
  if (!before || isAuxiliary(before) || isMarker(before) || before === verb.head) return undefined;
  if (!isVerb(before) && before.head !== verb) return undefined;
  if (
    tree.lexicon.traits.chainsClauses &&
    (isNominal(before) ||
      isIn(before, "copulas") ||
      before.children.some(isMarker) ||
      IN_NOUN_PHRASE.has(verb.relation))
  )
    return undefined;
  const linking = between(before, verb);
  const match = matchAmong(entriesFor(before, tree), before, [before, ...linking], linking.filter(isMarker));
  return match && !keepsClause(match) ? match : undefined;
}

/** Finds the one on whom a frame is laid, where that is not its subject: "it is forbidden to guests". */
export function holderOf(governor: Node, verb: Node): Node | undefined {
  const holders = governor.children.filter((child) => {
    if (child === verb || hasOwnVerb(child) || isIn(child, "reflexives")) return false;
    // A noun has it as its complement: "it is the duty of the tenant".
    if (governor.tag === "NOUN" && childOf(governor, "cop") && child.first === governor.id + 1)
      return child.relation === "nmod" || child.relation === "obl";
    if (child.relation !== "obl")
      return child.relation === "iobj" || (child.relation === "obj" && isIn(governor, "directives"));
    const preposition = childOf(child, "case");
    return preposition ? isIn(preposition, "recipient") && !isIn(child, "times") : child.subtype === "arg";
  });
  return holders.find((holder) => !isIn(holder, "clitics")) ?? holders.at(0);
}

function keepsClause({ kinds, governor, words }: FrameMatch): boolean {
  if (KEEPING_CLAUSE.some((kind) => kinds.has(kind))) return true;
  if (governor.tag !== "VERB" || !isIn(governor, "directives") || words[0] !== governor) return false;
  const isPassive = governor.children.some((child) => child.subtype === "pass" || isIn(child, "reflexives"));
  const isPerfect = governor.children.some((child) => isAuxiliary(child) && isIn(child, "perfects"));
  const isBareParticiple = governor.verbForm === "Part" && governor.tense !== "Pres" && !isPerfect;
  // Where verbs have no forms, a prohibition without a subject is a notice.
  const isNotice =
    governor.verbForm === "" &&
    !childOf(governor, "nsubj") &&
    (governor.relation !== "conj" || isIn(governor, "modals"));
  return !isPassive && !isBareParticiple && !isNotice;
}

/** Puts a verb in the place of the frame that governs it, and hands it all that depended on the frame. */
function promote(verb: Node, { governor, words }: FrameMatch): void {
  const top = governor.head && words.includes(governor.head) ? governor.head : governor;
  const holder =
    childOf(top, "nsubj") && !isExpletive(top) ? undefined : (holderOf(governor, verb) ?? holderOf(top, governor));
  if (!isBelow(top, verb)) attach(verb, top.head, top.relation, top.subtype);
  for (const old of new Set([top, governor])) {
    for (const child of old.children) {
      if (child.relation === "det" && (hasCue(child, "nobody") || hasCue(child, "never")))
        attach(child, verb, "advmod");
      if (words.includes(child) || child.head !== old || ["det", "amod", "fixed"].includes(child.relation)) continue;
      const isSpareSubject = child.relation === "nsubj" && (isExpletive(old) || childOf(verb, "nsubj") !== undefined);
      if (child === holder && !childOf(verb, "nsubj")) attach(child, verb, "nsubj", "holder");
      else if (isAuxiliary(child)) attach(child, verb, "aux");
      else if (isSpareSubject && isCleft(old, verb)) attach(child, verb, "obj");
      else if (isSpareSubject || child.relation === "expl") attach(child, verb, "fixed");
      else
        attach(
          child,
          verb,
          child.relation,
          child.subtype === "pass" || (child.subtype === "agent" && verb.verbForm) ? "" : child.subtype,
        );
    }
  }
  for (const word of words) attach(word, verb, word === governor || isVerb(word) ? "aux" : "fixed");
}

/** Tells whether a copula with no tense only stresses the subject of a verb, so that its own subject is that verb's object. */
const isCleft = (governor: Node, verb: Node): boolean =>
  isIn(governor, "copulas") && governor.verbForm === "" && verb.tag === "VERB" && !childOf(verb, "obj");

function isExpletive(governor: Node): boolean {
  const subject = childOf(governor, "nsubj");
  return subject !== undefined && isIn(subject, "expletives") && childOf(governor, "csubj") !== undefined;
}

/** A law speaks of kinds of people, where speech has pronouns and names. */
function isLawLike({ nodes }: Tree): boolean {
  const subjects = nodes.filter(({ relation }) => relation === "nsubj");
  return subjects.length > 0 && subjects.every(({ tag }) => tag !== "PRON" && tag !== "PROPN");
}

/** The tree must be measured again afterwards. */
export function findFrames(tree: Tree): Frames {
  const frames: Frames = { auxiliaries: new Map(), links: new Map() };
  const isPredicate = (node: Node): boolean =>
    hasOwnVerb(node) || node.verbForm === "Part" || (node.tag === "ADJ" && tree.lexicon.traits.chainsClauses === true);
  const verbs = tree.nodes.filter((node) => !isAuxiliary(node) && isPredicate(node));
  for (const verb of verbs) {
    for (const child of verb.children) {
      // Without inflection, the tagger cannot tell an auxiliary from an adverb.
      const isAdverb =
        ["advmod", "advcl"].includes(child.relation) &&
        child.id < verb.id &&
        child.last - child.first < 3 &&
        !child.children.some((word) => word.relation === "obj" || isMarker(word));
      const mayGovern = isAuxiliary(child) || (isAdverb && tree.lexicon.unspacedScript !== undefined);
      const match = mayGovern && !frames.auxiliaries.has(child) ? matchAuxiliary(child, verb, tree) : undefined;
      if (!match || (!isAuxiliary(child) && keepsClause(match))) continue;
      frames.auxiliaries.set(child, match);
      if (!isAuxiliary(child)) attach(child, verb, "aux");
      for (const word of match.words) if (word !== child) attach(word, verb, "fixed");
    }
  }
  for (const verb of verbs) {
    while (!isAuxiliary(verb)) {
      const isGoverned = verb.head !== undefined && GOVERNED.has(verb.relation) && !isAuxiliary(verb.head);
      const match =
        (isGoverned ? matchGovernor(verb.head as Node, verb, tree) : undefined) ?? matchNeighbour(verb, tree);
      if (!match || frames.auxiliaries.has(match.governor)) break;
      if (match.governor.children.length + verb.children.length > MOST_DEPENDENTS) break;
      if (keepsClause(match)) {
        frames.links.set(verb, match);
        break;
      }
      frames.auxiliaries.set(match.governor, match);
      promote(verb, match);
    }
  }
  for (const match of frames.auxiliaries.values())
    if (match.kinds.has("allowedInLaw") && isLawLike(tree)) match.kinds = ALLOWED;
  return frames;
}
