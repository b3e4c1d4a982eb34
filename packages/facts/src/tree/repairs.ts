/** Mends the errors that parsers often make, and levels the differences between treebanks. Each repair has one pattern. */
import { attach, childOf, isAuxiliary, isIn, isName, isPause, type Node } from "./nodes.js";
import type { Tree } from "./tree.js";

type Repair = (node: Node, tree: Tree) => void;

const isBareInfinitive = (node: Node): boolean =>
  node.tag === "VERB" &&
  node.verbForm === "Inf" &&
  !node.children.some((child) => /^(?:mark|case|nsubj|aux)$/.test(child.relation));

/** The verbs of a list, as in "may not copy, sell or rent", are conjuncts of the first. */
const listedVerb: Repair = (node, tree) => {
  const isJoined = isPause(tree.at(node.first - 1)) || tree.at(node.first)?.relation === "cc";
  if (!isBareInfinitive(node) || !isJoined || /^(?:root|csubj)$/.test(node.relation)) return;
  let first = node.head;
  while (first && first.verbForm !== "Fin" && !(first.tag === "VERB" && first.verbForm === "Inf")) first = first.head;
  // The list may have been attached to the verb that governs it.
  if (first?.verbForm === "Fin")
    first = first.children.findLast((child) => child.id < node.id && child.relation === "xcomp" && child.verbForm === "Inf");
  if (first && first.id < node.id && !tree.lexicon.frames.has(first.lemma)) attach(node, first, "conj");
};

/** A bare noun among infinitives is a verb, as "lease" is in "shall not sell, lease or lend". */
const verbTakenForNoun: Repair = (node, { lexicon }) => {
  if (!lexicon.traits.hasVerbsLikeNouns || node.tag !== "NOUN" || node.relation !== "conj") return;
  const isBare = node.form === node.lemma && node.children.every(({ relation }) => /^(?:cc|punct|obj|obl)$/.test(relation));
  const isInList = node.head?.children.some((other) => other.relation === "conj" && other.verbForm === "Inf");
  if (isBare && isInList && node.head?.verbForm === "Inf") Object.assign(node, { tag: "VERB", verbForm: "Inf" });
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

const reflexiveAsSubject: Repair = (node, { lexicon }) => {
  if (node.relation === "nsubj" && lexicon.words("reflexives").has(node.form)) attach(node, node.head, "expl", "impers");
};

const adverbAsConjunction: Repair = (node, { lexicon }) => {
  if (node.relation === "mark" && isIn(node, lexicon.words("linkingAdverbs"))) attach(node, node.head, "discourse");
};

/** A coverb is the preposition of its object, whether it stands before the main verb or after it. */
const coverb: Repair = (node, { lexicon }) => {
  const { head } = node;
  if (!head || !isIn(node, lexicon.words("coverbs"))) return;
  const isBefore = node.id < head.id && /^(?:advcl|acl|xcomp)$/.test(node.relation) && node.subtype === "";
  // Other coverbs after a verb say that it succeeds, and leave it its object.
  const isLocating = isIn(node, lexicon.prepositions("place")) || isIn(node, lexicon.prepositions("recipient"));
  const isAfter = node.id === head.id + 1 && node.relation === "mark" && isLocating;
  const object = childOf(isAfter ? head : node, "obj");
  if (!object || !(isBefore || isAfter)) return;
  attach(object, head, "obl");
  for (const child of node.children) attach(child, head, child.relation, child.subtype);
  attach(node, object, "case");
  node.tag = "ADP";
};

/** In "the mayor of Leeds, Ann Holt", the person is the mayor, though the parser may attach her to the town. */
const nameUnderComplement: Repair = (node, { lexicon }) => {
  const complement = node.head;
  const title = complement?.head;
  if (!complement || !title || complement.relation !== "nmod" || title.id > complement.id) return;
  const opensPerson = node.entity?.type === "PER" && complement.entity !== undefined && complement.entity.type !== "PER";
  if (!opensPerson || !/^(?:appos|flat)$/.test(node.relation) || !isIn(title, lexicon.words("titles"))) return;
  const rest = complement.children.filter((other) => other !== node && other.entity === node.entity);
  attach(node, title, "appos");
  for (const other of rest) attach(other, node, "flat");
};

/** A title between commas after a name is its apposition, unless a conjunction makes a list of them. */
const titleAfterName: Repair = (node, tree) => {
  const { head } = node;
  if (!head || head.id > node.id || !/^(?:conj|nmod|acl|amod)$/.test(node.relation) || !isName(head)) return;
  if (!isIn(node, tree.lexicon.words("titles")) || !tree.isSetOff(node) || childOf(node, "case")) return;
  if (!head.children.some((other) => other.relation === "conj" && childOf(other, "cc"))) attach(node, head, "appos");
};

const REPAIRS: readonly Repair[] = [
  verbTakenForNoun,
  listedVerb,
  pastTakenForParticiple,
  copulaOfPassive,
  reflexiveAsSubject,
  adverbAsConjunction,
  coverb,
  nameUnderComplement,
  titleAfterName,
];

/** The tree must be measured before, and again after. */
export function repair(tree: Tree): void {
  for (const node of tree.nodes) if (node.tag !== "PUNCT" && node.tag !== "DET") for (const mend of REPAIRS) mend(node, tree);
}
