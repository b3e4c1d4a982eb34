/** Mends the errors that parsers often make, and levels the differences between treebanks. Each repair has one pattern. */
import { actionAsVerb } from "./actions.js";
import {
  disagreeingConjunct,
  disagreeingModifier,
  disagreeingReflexive,
  disagreeingSubject,
  listedFiniteVerb,
} from "./agreement.js";
import { ARGUMENT_REPAIRS } from "./argument-repairs.js";
import { personAfterBody } from "./names.js";
import {
  attach,
  childOf,
  hasCue,
  isAuxiliary,
  isBelow,
  isIn,
  isName,
  isNominal,
  isPause,
  isRelational,
  takesStatement,
  type Node,
} from "./nodes.js";
import { hasOwnVerb, type Tree } from "./tree.js";
import { goingTakenForCopula, infinitiveTakenForNoun } from "./verb-forms.js";

type Repair = (node: Node, tree: Tree) => void;

const isBareInfinitive = (node: Node): boolean =>
  node.tag === "VERB" &&
  node.verbForm === "Inf" &&
  !node.children.some((child) => ["mark", "case", "nsubj", "aux"].includes(child.relation));

/** The verbs of a list, as in "may not copy, sell or rent", are conjuncts of the first. */
const listedVerb: Repair = (node, tree) => {
  const isJoined = isPause(tree.at(node.first - 1)) || tree.at(node.first)?.relation === "cc";
  if (!isBareInfinitive(node) || !isJoined || ["root", "csubj"].includes(node.relation)) return;
  let first = node.head;
  while (first && first.verbForm !== "Fin" && !(first.tag === "VERB" && first.verbForm === "Inf")) first = first.head;
  // The list may have been attached to the verb that governs it.
  if (first?.verbForm === "Fin")
    first = first.children.findLast(
      (child) => child.id < node.id && child.relation === "xcomp" && child.verbForm === "Inf",
    );
  if (first && first.id < node.id && !tree.lexicon.frames.has(first.lemma)) attach(node, first, "conj");
};

/** A bare noun among infinitives is a verb, as "lease" is in "shall not sell, lease or lend". */
const verbTakenForNoun: Repair = (node, { lexicon }) => {
  if (!lexicon.traits.hasVerbsLikeNouns || node.tag !== "NOUN" || node.relation !== "conj") return;
  const isBare =
    node.form === node.lemma && node.children.every(({ relation }) => ["cc", "punct", "obj", "obl"].includes(relation));
  const isInList = node.head?.children.some((other) => other.relation === "conj" && other.verbForm === "Inf");
  if (isBare && isInList && node.head?.verbForm === "Inf") Object.assign(node, { tag: "VERB", verbForm: "Inf" });
};

/** So is a lone word between two of them, and a noun that is joined to a verb right before it, or has an object. */
const verbAmongVerbs: Repair = (node, tree) => {
  const { head } = node;
  if (!tree.lexicon.traits.hasVerbsLikeNouns || head?.tag !== "VERB" || head.id > node.id) return;
  if (!["NOUN", "ADJ", "ADV"].includes(node.tag) || hasOwnVerb(node)) return;
  const next = tree.at(node.id + 1);
  const isBetween =
    tree.at(node.id - 2)?.verbForm === "Inf" &&
    isPause(tree.at(node.id - 1)) &&
    next?.relation === "cc" &&
    next.head?.verbForm === "Inf";
  const isPaired =
    node.tag === "NOUN" && node.id === head.id + 2 && node.last === node.id && childOf(node, "cc") !== undefined;
  const isVerbLike = isPaired || node.children.some(({ relation }) => relation === "obj" || relation === "ccomp");
  if (!isBetween && !(node.relation === "conj" && isVerbLike)) return;
  const { verbForm, tense, mood, number } = head;
  Object.assign(node, { tag: "VERB", verbForm, tense, mood, number });
  attach(node, head, "conj");
};

/** A capital letter after a conjunction shows a name, and no order: "Ann bought a car, and Bill a bike". */
const nameTakenForVerb: Repair = (node, tree) => {
  if (node.mood !== "Imp" || node.relation !== "conj" || node.head?.mood === "Imp") return;
  if (/^\p{Lu}\p{Ll}/u.test(node.text) && tree.at(node.id - 1)?.tag === "CCONJ")
    Object.assign(node, { tag: "PROPN", verbForm: "", mood: "", citation: node.text });
};

/** A gerund between a copula and a preposition is a noun: "is in writing". */
const gerundAsAttribute: Repair = (node) => {
  if (node.tag === "VERB" && childOf(node, "cop") && childOf(node, "case") && !childOf(node, "obj"))
    Object.assign(node, { tag: "NOUN", verbForm: "", tense: "" });
};

/** A verb is joined to one of its own form, and not to a noun or a gerund on the way: "shall stop using it and leave". */
const unlikeConjunct: Repair = (node) => {
  const { head, verbForm } = node;
  if (node.relation !== "conj" || node.tag !== "VERB" || !head || !["Fin", "Inf"].includes(verbForm)) return;
  const isUnlike =
    verbForm === "Inf"
      ? head.verbForm === "Ger" && !childOf(head, "aux")
      : (isNominal(head) || head.relation === "xcomp") && !hasOwnVerb(head);
  if (!isUnlike || node.children.some((child) => isAuxiliary(child) || child.relation === "mark")) return;
  const hasForm = (word: Node): boolean => word.verbForm === verbForm;
  let first = head.head;
  while (first && !hasForm(first) && !first.children.filter(isAuxiliary).some(hasForm)) first = first.head;
  if (first && first.id < node.id) attach(node, first, "conj");
};

/** A question word that has the copula is not also the subject of a noun without one: "what's the cost?". */
const copulaUnderSubject: Repair = (node) => {
  const noun = node.head;
  const copula = node.relation === "nsubj" && node.tag === "PRON" ? childOf(node, "cop") : undefined;
  if (!noun || !copula || !isNominal(noun) || noun.children.some(isAuxiliary) || childOf(node, "nsubj")) return;
  attach(node, noun.head, noun.relation, noun.subtype);
  attach(noun, node, "nsubj");
};

/** A copula whose attribute is a clause heads a clause of its own: "the aim is to sell", "the trouble is that he left". */
const outerCopula: Repair = (node, { lexicon }) => {
  const inner = node.head;
  // Not every treebank marks the outer subject.
  const isUnmarked =
    node.relation.endsWith("subj") && !node.subtype && inner?.tag === "VERB" && /^(?:Inf|Fin)$/.test(inner.verbForm);
  const copula = inner && (node.subtype === "outer" || isUnmarked) ? childOf(inner, "cop") : undefined;
  if (!inner || !copula || copula.id > inner.id) return;
  if (isUnmarked && (copula.id < node.id || copula.lemma !== lexicon.supplied.be)) return;
  attach(copula, inner.head, inner.relation, inner.subtype);
  for (const child of inner.children)
    if (child.id < copula.id || (child.id === copula.id + 1 && hasCue(child, "not")))
      attach(child, copula, child.relation, child === node ? "" : child.subtype);
  // Only in "the tenant is to leave" does the subject do the thing.
  const isDoer = !isUnmarked && inner.verbForm === "Inf" && node.relation === "nsubj" && !isIn(node, "nonFactual");
  attach(inner, copula, isDoer ? "xcomp" : "ccomp");
};

/** A phrase belongs to the verb that asks for its preposition, and not to the object: "notify the bank of the loss". */
const phraseUnderObject: Repair = (node, { lexicon }) => {
  const object = node.head;
  const verb = object?.head;
  if (node.relation !== "nmod" || !object || !verb || !["obj", "iobj"].includes(object.relation) || node.id < object.id)
    return;
  const preposition = childOf(node, "case")?.form ?? "";
  // Any noun may have a genitive, and a table that decides on core arguments lists many verbs with one.
  if (preposition === lexicon.supplied.of && lexicon.traits.hasPrepositionalObjects) return;
  const asksForIt = ({ lemma }: Node): boolean => lexicon.valencies.has(`${lemma} ${preposition}`);
  const hasIt = verb.children.some((child) => childOf(child, "case")?.form === preposition);
  if (!asksForIt(verb) || asksForIt(object) || hasIt) return;
  for (const child of object.children) if (child.id >= node.id && child.relation === "nmod") attach(child, verb, "obl");
};

/** A participle with a subject and no auxiliary, at the top of a sentence, is a past tense that is spelt the same. */
const pastTakenForParticiple: Repair = (node) => {
  const isActive = node.children.some(({ relation, subtype, id }) => relation === "nsubj" && !subtype && id < node.id);
  if (node.verbForm !== "Part" || node.tense !== "Past" || node.tag !== "VERB" || !isActive) return;
  if (!node.children.some((child) => isAuxiliary(child) || child.relation === "mark" || child.subtype === "agent"))
    node.verbForm = "Fin";
};

/** A copula before a verb's participle makes a passive. So it does before an adjective that has an agent. */
const copulaOfPassive: Repair = (node) => {
  const { head } = node;
  if (node.relation !== "cop" || head?.verbForm !== "Part" || head.tense === "Pres") return;
  if (head.tag !== "VERB" && !head.children.some(({ subtype }) => subtype === "agent")) return;
  head.tag = "VERB";
  attach(node, head, "aux", "pass");
};

const reflexiveAsSubject: Repair = (node) => {
  if (node.relation === "nsubj" && isIn(node, "reflexives")) attach(node, node.head, "expl", "impers");
};

/** A conjunction that is a subject or an object is a relative pronoun, and an article right before one is its own: "lo que". */
const relativePronoun: Repair = (node, tree) => {
  if (node.tag === "SCONJ" && (node.relation === "nsubj" || node.relation === "obj")) node.pronounType = "Rel";
  const article = node.pronounType === "Rel" ? tree.at(node.id - 1) : undefined;
  if (article?.relation === "det" && article.head === node.head) attach(article, node, "det");
};

/** A noun that makes one verb with the verb before it is part of the predicate, as a particle is: "llevar a cabo". */
const nounOfLightVerb: Repair = (node, { lexicon }) => {
  const { head } = node;
  if (node.relation !== "compound" || node.tag !== "NOUN" || head?.tag !== "VERB" || lexicon.unspacedScript) return;
  if (node.id > head.id && node.last === node.id) node.subtype = "prt";
};

const adverbAsConjunction: Repair = (node) => {
  if (node.relation === "mark" && isIn(node, "linkingAdverbs")) attach(node, node.head, "discourse");
};

/** In "the mayor of Leeds, Ann Holt", the person is the mayor, though the parser may attach her to the town. */
const nameUnderComplement: Repair = (node, tree) => {
  const complement = node.head;
  const title = complement?.head;
  if (!complement || !title || complement.relation !== "nmod" || title.id > complement.id) return;
  const isThing = complement.entity
    ? complement.entity.type !== "PER"
    : complement.tag === "NOUN" && tree.isSetOff(node) && !isRelational(complement);
  const opensPerson = node.entity?.type === "PER" && isThing;
  // Without a conjunction, there is no list.
  const isLone =
    node.relation === "conj" &&
    node.entity?.type === "PER" &&
    !complement.children.some((other) => childOf(other, "cc"));
  if (!(isLone || (opensPerson && ["appos", "flat"].includes(node.relation))) || !isIn(title, "titles")) return;
  // A hospital or a school that has no other name is named after the person.
  const isBare = node.id === complement.id + 1 && tree.at(complement.id - 1)?.entity !== complement.entity;
  if (isBare && isIn(complement, "institutions")) return;
  const rest = complement.children.filter((other) => other !== node && other.entity === node.entity);
  attach(node, title, "appos");
  for (const other of rest) attach(other, node, "flat");
};

/** A title between commas after a name is its apposition, unless a conjunction makes a list of them. */
const titleAfterName: Repair = (node, tree) => {
  const { head } = node;
  if (!head || head.id > node.id || !["conj", "nmod", "acl", "amod"].includes(node.relation) || !isName(head)) return;
  if (!isIn(node, "titles") || !tree.isSetOff(node) || childOf(node, "case")) return;
  if (!head.children.some((other) => other.relation === "conj" && childOf(other, "cc"))) attach(node, head, "appos");
};

/** In "remains obliged to pay", the participle heads the clause, as it does after a copula. */
const semiCopula: Repair = (node, { lexicon }) => {
  const verb = node.head;
  if (!verb || node.relation !== "xcomp" || (node.tag !== "ADJ" && node.verbForm !== "Part")) return;
  if (!isIn(verb, "semiCopulas")) return;
  const governs =
    lexicon.frames.has(node.lemma) && [...verb.children, ...node.children].some(({ verbForm }) => verbForm === "Inf");
  const isPassive = node.tag === "VERB" && !childOf(verb, "obj") && !node.children.some(isAuxiliary);
  if (!governs && !(isPassive && lexicon.traits.hasParticiplesAsClauses)) return;
  attach(node, verb.head, verb.relation, verb.subtype);
  for (const child of verb.children) attach(child, node, child.relation, child.subtype);
  if (governs) attach(verb, node, "cop");
  else attach(verb, node, "aux", "pass");
};

/** An adjective that makes a condition of a bare noun is its preposition: "previa autorización". */
const adjectiveAsPreposition: Repair = (node) => {
  const { head } = node;
  if (node.relation === "amod" && head?.first === node.id && hasCue(node, "condition")) attach(node, head, "case");
};

/** A conjunction before a mere noun is its preposition: "as president". */
const markOfNoun: Repair = (node, { lexicon }) => {
  const { head } = node;
  if (node.relation === "mark" && head && lexicon.infinitiveEnding?.test(head.form)) return;
  if (node.relation === "mark" && head && node.id < head.id && isNominal(head) && !hasOwnVerb(head))
    attach(node, head, "case");
};

/** A noun that is joined to a verb is joined to that verb's last phrase of the same shape: "not to Rome but to Milan". */
const nounJoinedToVerb: Repair = (node) => {
  if (node.relation !== "conj" || node.head?.tag !== "VERB" || !isNominal(node) || hasOwnVerb(node)) return;
  const isAlike = (other: Node): boolean =>
    ["obj", "obl"].includes(other.relation) && childOf(other, "case")?.lemma === childOf(node, "case")?.lemma;
  const first = node.head.children.findLast((other) => other.id < node.id && isAlike(other));
  if (first && first.id > node.head.id && first.tag !== "PRON") attach(node, first, "conj");
};

/** A clause that opens with a relative pronoun is about the noun right before it. */
const strayRelative: Repair = (node, tree) => {
  const isAfterObject =
    node.relation === "ccomp" && tree.at(node.first - 1)?.relation === "obj" && tree.at(node.first - 1)?.tag === "NOUN";
  if (!(isAfterObject || ["advcl", "parataxis"].includes(node.relation)) || node.subtype !== "") return;
  const pronoun = childOf(node, "nsubj");
  if (pronoun?.id !== node.first || !(pronoun.pronounType === "Rel" || isIn(pronoun, "relatives"))) return;
  let noun = tree.at(node.first - (isPause(tree.at(node.first - 1)) ? 2 : 1));
  if (noun?.relation === "flat") noun = noun.head;
  if (noun && isNominal(noun) && !isBelow(noun, node)) attach(node, noun, "acl", "relcl");
};

/** A condition is no complement of the clause that follows it, and no part of the noun before it. */
const strayCondition: Repair = (node, tree) => {
  const { head } = node;
  if (!head || !hasCue(tree.at(node.first), "condition")) return;
  if (["ccomp", "xcomp", "csubj"].includes(node.relation) && node.id < head.id && tree.isSetOff(node))
    attach(node, head, "advcl");
  else if (node.relation === "acl" && node.cue && head.head?.tag === "VERB") attach(node, head.head, "advcl");
};

/** A clause after the one who is told is what is told: "inform the buyer that it is late". */
const clauseUnderHearer: Repair = (node) => {
  const verb =
    node.relation === "acl" && node.subtype === "" && node.head?.relation === "iobj" ? node.head.head : undefined;
  if (verb && isIn(verb, "saying") && childOf(node, "mark") && childOf(node, "nsubj")) attach(node, verb, "ccomp");
};

/** A lone participle that is a cue marks the clause after it: "provided the fee is paid". */
const participleAsMarker: Repair = (node) => {
  if (node.tag !== "VERB" || node.relation !== "advcl" || node.first < node.last || !hasCue(node, "condition")) return;
  const clause = node.head?.children.find(({ first }) => first === node.id + 1);
  if (clause && childOf(clause, "nsubj")) attach(node, clause, "mark");
};

/** A verb that opens a condition has no subject: "will pay you provided that you ask". */
const conditionAsClause: Repair = (node) => {
  const { head } = node;
  const subject = node.relation === "ccomp" && hasCue(node, "condition") ? childOf(node, "nsubj") : undefined;
  if (!subject || head?.tag !== "VERB" || isIn(head, "saying") || childOf(node, "mark") || childOf(head, "obj")) return;
  attach(subject, head, "obj");
  attach(node, head, "advcl");
  for (const label of head.roles?.labels ?? []) if (label.head === node) label.head = subject;
};

/** A whole clause after a comma completes only a verb that takes clauses. After any other, it stands beside it. */
const runOnClause: Repair = (node, tree) => {
  const { head } = node;
  if (node.relation !== "ccomp" || head?.tag !== "VERB" || node.id < head.id || !childOf(node, "nsubj")) return;
  const isAfterComma = /^[,，]$/.test(tree.at(node.first - 1)?.form ?? "");
  if (isAfterComma && !takesStatement(head) && !childOf(node, "mark") && tree.lexicon.classes.size > 0)
    attach(node, head, "parataxis");
};

const REPAIRS: readonly Repair[] = [
  verbTakenForNoun,
  verbAmongVerbs,
  nameTakenForVerb,
  infinitiveTakenForNoun,
  goingTakenForCopula,
  gerundAsAttribute,
  unlikeConjunct,
  copulaUnderSubject,
  outerCopula,
  phraseUnderObject,
  listedVerb,
  pastTakenForParticiple,
  copulaOfPassive,
  reflexiveAsSubject,
  disagreeingReflexive,
  disagreeingModifier,
  disagreeingSubject,
  disagreeingConjunct,
  listedFiniteVerb,
  relativePronoun,
  nounOfLightVerb,
  adverbAsConjunction,
  personAfterBody,
  nameUnderComplement,
  titleAfterName,
  actionAsVerb,
  semiCopula,
  adjectiveAsPreposition,
  markOfNoun,
  nounJoinedToVerb,
  strayRelative,
  strayCondition,
  conditionAsClause,
  participleAsMarker,
  clauseUnderHearer,
  runOnClause,
  ...ARGUMENT_REPAIRS,
];

/** The tree must be measured before. Its ranges stay as they were until `readClauses` has found the frames. */
export function repair(tree: Tree): void {
  for (const node of tree.nodes)
    if (node.relation !== "punct" && node.relation !== "det" && node.relation !== "case")
      for (const mend of REPAIRS) mend(node, tree);
}
