/** Tells whether a clause is claimed, and by whom: first from its place in the sentence, and then from its own words. */
import type { Claim } from "@hondo/sentence";
import {
  childOf,
  finiteOf,
  hasCue,
  isIn,
  isName,
  isPause,
  isPunctuation,
  isVerb,
  takesStatement,
  type Node,
  type Range,
} from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { isAskedInChain, isOrder } from "./chained.js";
import { finiteVerbOf, standsUnderParent, type Clause, type Clauses } from "./clauses.js";
import { forceOf, type Scope } from "./scope.js";
import { markerOf, type Setting } from "./settings.js";
import { isRelativePronoun, type Subject } from "./subjects.js";
import { isPerfect, wasPlanned } from "./tense.js";

export interface Standing {
  status: Claim["status"];
  source?: Range;
}

/** All that is known of a clause. Those above it are read first. */
export interface Reading extends Standing {
  clause: Clause;
  above?: Reading;
  subject?: Subject;
  scope: Scope;
  tense: Claim["tense"];
  condition?: Setting;
  /** What its place alone makes of it. A conjunct has the same place. */
  place: Standing;
}

type Known = Omit<Reading, "status" | "source" | "place">;

const ASSERTED: Standing = { status: "asserted" };
const SUPPOSED: Standing = { status: "supposed" };

const isQuote = (node?: Node): boolean => /^["“”]$/.test(node?.form ?? "");

/** Tells whether a clause begins as only a question does, with an interrogative or with an auxiliary before its subject. */
function opensAsQuestion({ head, group }: Clause, tree: Tree): boolean {
  const opening = tree.nodes[head.first - 1];
  const isInverted = opening === group[0] && opening.tag === "AUX" && opening.mood !== "Imp";
  if (isInverted) return !tree.lexicon.traits.dropsSubjects && childOf(head, "nsubj") !== undefined;
  return (
    opening.pronounType === "Int" &&
    !head.children.some((child) => child.first === opening.id && child.relation === "advcl")
  );
}

/** The next mark that ends a sentence is a question mark, and no `¿` stands between. Without any, the first word tells. */
function isAsked(clause: Clause, tree: Tree): boolean {
  const { head } = clause;
  if (tree.lexicon.traits.chainsClauses) return isAskedInChain(head, tree);
  const { nodes } = tree;
  const end = nodes.find((node) => node.id > head.id && isPunctuation(node) && /^[.!?？。！¿;]+$/.test(node.form));
  // The mark may be that of a quotation: she asked, "Why?"
  const isQuoted = end && isQuote(tree.at(end.id + 1)) && tree.within({ first: head.id, last: end.id }).some(isQuote);
  return (
    (end && !isQuoted ? /[?？]/.test(end.form) : opensAsQuestion(clause, tree)) ||
    head.children.some((child) => hasCue(child, "question"))
  );
}

/** Tells whether a verb is a tag such as "officials said", after or within what they said. */
function isSayingTag(node: Node): boolean {
  if (node.tag !== "VERB" || !isIn(node, "saying") || !["parataxis", "advcl", "ccomp", "conj"].includes(node.relation))
    return false;
  const isFinite = finiteOf(node) !== undefined;
  const marker = node.children.find(({ relation }) => ["mark", "case", "cc"].includes(relation));
  if (marker) return hasCue(marker, "source");
  if (node.relation === "conj" && childOf(node, "obj")) return false;

  // Without a pause, it is what is said: "Ana says that Tom agreed".
  const marks = [...node.children, ...(node.head?.children ?? [])].filter(isPause);
  if (node.relation === "ccomp" && !marks.some(({ id }) => id === node.first - 1 || id === node.last + 1)) return false;
  return (
    isFinite &&
    !node.children.some(({ relation }) => ["ccomp", "xcomp"].includes(relation)) &&
    !(childOf(node, "obj") && childOf(node, "nsubj"))
  );
}

/** Tells whether a present that is spelt as an order is one: it opens a sentence that has no full stop. */
function isBareOrder({ head }: Clause, { nodes }: Tree): boolean {
  if (head.id !== 1 || !isIn(head, "urging") || nodes[nodes.length - 1].form === ".") return false;
  return (
    head.tense === "Pres" &&
    head.person === "3" &&
    head.number === "Sing" &&
    !childOf(head, "nsubj") &&
    !childOf(head, "expl")
  );
}

function mainStanding(clause: Clause, tree: Tree): Standing {
  const { head } = clause;
  if (isAsked(clause, tree)) return { status: "asked" };
  const finite = finiteVerbOf(clause);
  const isUrged =
    finite?.mood === "Sub" &&
    finite.tense === "Pres" &&
    !childOf(head, "mark") &&
    !isHedged(clause, tree) &&
    childOf(head, "nsubj")?.tag !== "NOUN";
  const isStated = finite?.mood === "Ind" && (finite.person === "1" || childOf(head, "nsubj") !== undefined);
  const isRequested =
    !isStated &&
    (tree.lexicon.traits.chainsClauses
      ? isOrder(head)
      : [head, ...head.children].some((word) => hasCue(word, "order")));
  if (finite?.mood === "Imp" || isUrged || isRequested || isBareOrder(clause, tree)) return { status: "commanded" };
  // An infinitive alone is an item in a list of powers, aims or steps.
  const isItem = !finite && clause.group[0].verbForm === "Inf" && !childOf(head, "nsubj");
  return isItem || finite?.mood === "Sub" ? SUPPOSED : ASSERTED;
}

/** What holds of a clause holds of those inside it, except that a question or an order takes them for granted. */
const inside = ({ status, source }: Standing): Standing =>
  status === "asked" || status === "commanded" ? ASSERTED : { status, source };

function reportedBy(speaker: Reading, tree: Tree): Standing {
  if (speaker.scope.negation || speaker.status === "supposed") return SUPPOSED;
  const { head } = speaker.clause;
  const isPassive = head.children.some(({ subtype }) => subtype === "pass");
  const who = isPassive ? head.children.find(({ subtype }) => subtype === "agent") : speaker.subject?.node;
  if (!who) return { status: "reported" };
  const isOwn = (child: Node): boolean =>
    !["case", "cc", "cop", "nsubj"].includes(child.relation) && (child.first > head.id || child.last < head.id);
  return { status: "reported", source: tree.rangeOf(who, isOwn) };
}

/** Gives the standing of a clause that completes a verb, an adjective or a noun. */
function complementStanding(clause: Clause, above: Reading, tree: Tree): Standing {
  const { head } = clause;
  const governor = head.head as Node;
  const finite = finiteVerbOf(clause);
  const marker = markerOf(head, tree);
  if (isQuote(tree.at(head.first - 1)) && tree.at(head.last + 1)?.form === "?") return { status: "asked" };
  if (marker?.kinds.has("condition") || marker?.kinds.has("supposing")) return SUPPOSED;
  if (isIn(governor, "nonFactual") || (finite?.mood === "Sub" && !isIn(governor, "factive"))) return SUPPOSED;
  const isSaid = isIn(governor, "saying");
  if (tree.lexicon.traits.chainsClauses) {
    if (tree.within(head).some((word) => isIn(word, "interrogatives"))) return SUPPOSED;
    // Under a verb that takes no statement, a clause is a result if it tells of a state or of the past, and else an aim.
    const isResult = head.tag !== "VERB" || head.children.some((word) => hasCue(word, "past"));
    if (!isSaid && !isIn(governor, "factive")) return isResult && !isPending(above) ? inside(above) : SUPPOSED;
  }
  const isOpen = !finite || (head.relation === "xcomp" && !finite.mood && !isSaid && !isIn(governor, "factive"));
  // "Is thought to be" reports, and "regrets selling" takes for granted.
  const isHearsay = childOf(governor, "nsubj")?.subtype === "pass" && !isIn(governor, "directives");
  if (isOpen && isSaid) return isPerfect(clause) || isHearsay ? reportedBy(above, tree) : SUPPOSED;
  const isDone = isHearsay || isPerfect(clause) || clause.group[0].verbForm === "Ger";
  if (isOpen && !(isDone && isIn(governor, "factive"))) return SUPPOSED;
  if (isSaid)
    return governor === above.clause.head && isVerb(governor) ? reportedBy(above, tree) : { status: "reported" };
  if (isIn(governor, "factive") && !above.scope.negation) return inside(above);
  return above.scope.negation || above.status === "supposed" ? SUPPOSED : { status: "reported" };
}

/** Tells whether a clause tells of something that has not come about, so that nothing done along with it has either. */
const isPending = ({ status, scope, tense }: Reading): boolean =>
  status === "asked" ||
  status === "commanded" ||
  scope.force !== undefined ||
  scope.negation !== undefined ||
  tense === "future";

function modifierStanding(clause: Clause, above: Reading, tree: Tree): Standing {
  const { head, group } = clause;
  const finite = finiteVerbOf(clause);
  const kinds = markerOf(head, tree)?.kinds;
  if (above.condition?.head === head || kinds?.has("condition") || kinds?.has("supposing")) return SUPPOSED;
  if (kinds?.has("conceding")) return inside(above.status === "supposed" ? above.place : above);
  const isAdverbial = head.relation !== "acl" && head.relation !== "amod";
  // A preposition does not say that a thing is done: "a way of paying", "accused of lying".
  const isTopic = !finite && !kinds && childOf(head, "mark") !== undefined && group[0].verbForm !== "";
  if (isTopic && !isPerfect(clause) && (!isAdverbial || isIn(above.clause.head, "nonFactual"))) return SUPPOSED;
  if (kinds?.has("without") || (!finite && kinds?.has("happening"))) return isPending(above) ? SUPPOSED : inside(above);
  // A law adds a rule of its own with a modal's gerund: "debiendo avisar".
  if (group[0].verbForm === "Ger" && clause.frames.some(forceOf)) return inside(above);
  const isAim = group[0].verbForm === "Inf" && (isAdverbial || !isPerfect(clause));
  if (finite ? finite.mood === "Sub" : isAim || (isAdverbial && isPending(above))) return SUPPOSED;
  // Nothing is so of a thing that there is none of: "no one who saw it".
  const noun = isAdverbial ? undefined : head.head;
  // A hedge is the main clause's own, and leaves a cause or a concession as it is.
  const isApart =
    finite !== undefined && finite.tense !== "" && (tree.lexicon.traits.doubtsBySubjunctive ?? !kinds?.has("when"));
  if (!noun) return inside(isApart && above.status === "supposed" ? above.place : above);
  if ([noun, ...noun.children].some((word) => hasCue(word, "nobody"))) return SUPPOSED;
  // Nor is it so of the one whom a cleft sentence rules out: "não foi Ana quem assinou".
  if (noun === above.clause.head && above.scope.negation && !above.subject && finite?.verbForm === "Fin")
    return SUPPOSED;
  // What is said of a known thing holds even inside a wish or a condition: "wants to sell the house that she built".
  const isUnderInfinitive =
    tree.lexicon.traits.doubtsBySubjunctive === true &&
    above.clause.group[0].verbForm === "Inf" &&
    finite?.mood === "Ind";
  const isKnown =
    isUnderInfinitive || isName(noun) || tree.isSetOff(head) || noun.children.some(({ isDefinite }) => isDefinite);
  const isReal = tree.lexicon.traits.doubtsBySubjunctive
    ? group[0].verbForm !== "Ger"
    : tree.isSetOff(head) || (finite ?? head).tense === "Past";
  return above.status === "supposed" && isKnown && isReal ? ASSERTED : inside(above);
}

/** Tells whether a clause under a noun gives its content, as in "the claim that he lied", and is no relative clause. */
function completesNoun({ head }: Clause, { lexicon }: Tree): boolean {
  const noun = head.head;
  const markers = head.children.filter(({ relation }) => relation === "mark");
  if (!["acl", "nmod"].includes(head.relation) || head.subtype === "relcl" || !noun || markers.length === 0)
    return false;
  const takesClause = takesStatement(noun);
  // A whole clause after the genitive's preposition and a conjunction is no relative one: "la idea de que todo cambia".
  const isMarked =
    markers.length > 1 && markers[0].form === lexicon.supplied.of && childOf(head, "nsubj") !== undefined;
  return (takesClause || isMarked) && !head.children.some((child) => isRelativePronoun(child));
}

function placeOf({ clause, above }: Known, tree: Tree): Standing {
  const { head, link } = clause;
  if (!above) {
    const isTop = head.relation !== "acl" && head.relation !== "amod";
    const kinds = markerOf(head, tree)?.kinds;
    if (kinds?.has("condition") || kinds?.has("supposing"))
      return isAsked(clause, tree) ? { status: "asked" } : SUPPOSED;
    if (isTop) return mainStanding(clause, tree);
    return clause.group[0].verbForm === "Inf" || finiteVerbOf(clause)?.mood === "Sub" ? SUPPOSED : ASSERTED;
  }
  if (link?.kinds.has("disputing")) return reportedBy(above, tree);
  if (standsUnderParent(clause)) return above;
  if (isSayingTag(head)) return ASSERTED;
  const governor = above.clause.head;
  const isQuoted = head.relation === "parataxis" && isIn(governor, "saying") && !childOf(governor, "ccomp");
  if (isQuoted) return head.id < governor.id && isAsked(clause, tree) ? { status: "asked" } : reportedBy(above, tree);
  if (head.relation === "conj" || head.relation === "parataxis") {
    if (markerOf(head, tree)?.kinds.has("condition")) return SUPPOSED;
    if (head.head !== governor || !finiteVerbOf(clause)) return modifierStanding(clause, above, tree);
    let first = above;
    if (tree.lexicon.traits.chainsClauses)
      while (first.above && ["conj", "parataxis"].includes(first.clause.head.relation)) first = first.above;
    const isMain = !first.above || first.clause.head.relation === "parataxis";
    return isMain && (above.place.status !== "supposed" || !markerOf(governor, tree))
      ? mainStanding(clause, tree)
      : above.place;
  }

  const isFreeRelative = head.children.some((child) => child.pronounType === "Rel") && head.relation !== "xcomp";
  const isComplement =
    (["ccomp", "xcomp", "csubj", "obj"].includes(head.relation) && !isFreeRelative) || completesNoun(clause, tree);
  return isComplement ? complementStanding(clause, above, tree) : modifierStanding(clause, above, tree);
}

/** Tells whether an adverb such as "perhaps" or "almost" takes the clause back. */
function isHedged({ head, group }: Clause, tree: Tree): boolean {
  return head.children.some((child) => {
    if (!hasCue(child, "almost")) return hasCue(child, "perhaps");
    let next = tree.at((child.cue as Range).last + 1);
    while (next && isIn(next, "clitics")) next = tree.at(next.id + 1);
    return (
      head.tag === "VERB" && next !== undefined && (group.includes(next) || tree.lexicon.unspacedScript !== undefined)
    );
  });
}

function isUnreal({ clause, scope }: Known, place: Standing, tree: Tree): boolean {
  if (clause.isInDoubt || scope.isOpen || isHedged(clause, tree) || wasPlanned(clause)) return true;
  const finite = finiteVerbOf(clause);
  const isConditional = finite?.mood === "Cnd" || clause.frames.some(({ kinds }) => kinds.has("unreal"));
  // "Should have paid" and "may have paid" do not say that anyone did.
  if (isPerfect(clause) && (isConditional || (scope.force !== undefined && finite && !isIn(finite, "perfects"))))
    return true;
  // In a report, a conditional is most often a future that has been moved back.
  return isConditional && place.status !== "reported";
}

/** Finds who says a clause, if a phrase or a tag in it tells. */
function ownSource({ clause, above }: Known, settings: readonly Setting[], clauses: Clauses): Standing | undefined {
  const { head } = clause;
  const source = settings.find(({ kind }) => kind === "source");
  if (source) return { status: "reported", source: source.range };
  const tagUnder = ({ children }: Node): Node | undefined =>
    children.find((child) => isSayingTag(child) && clauses.has(child));
  // A tag at the end of a sentence may hang from the last conjunct.
  const lastConjunct = head.children.findLast(({ relation }) => relation === "conj");
  const tag = tagUnder(head) ?? (lastConjunct && tagUnder(lastConjunct));
  if (tag) return { status: "reported", source: childOf(tag, "nsubj") ?? childOf(tag, "obj") };
  if (head.children.some((child) => hasCue(child, "allegedly"))) return { status: "reported" };
  const isUnderSameSource =
    head.relation === "conj" && above?.status === "reported" && above.place.status === "asserted";
  return isUnderSameSource && !isSayingTag(head) ? above : undefined;
}

export function standingOf(
  known: Known,
  settings: readonly Setting[],
  tree: Tree,
  clauses: Clauses,
): Pick<Reading, "status" | "source" | "place"> {
  const place = placeOf(known, tree);
  if (place.status === "asked" || place.status === "commanded") return { status: place.status, place };
  const said = ownSource(known, settings, clauses);
  const source = said?.source ?? place.source;
  const standing = place.status === "asserted" && said ? said : place;
  return { status: isUnreal(known, standing, tree) ? "supposed" : standing.status, source, place };
}
