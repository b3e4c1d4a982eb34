/**
 * Mends the parts of speech of a language without inflection, and what follows from them. There a parser takes a verb for a
 * noun, and a preposition, an adverb or a negation for a verb.
 */
import { attach, childOf, complementOf, hasCue, isIn, isNominal, isVerb, takePlace, type Node } from "./nodes.js";
import { areInOneSegment, segmentsOf } from "./segments.js";
import { hasOwnVerb, type Tree } from "./tree.js";

type Repair = (node: Node, tree: Tree) => void;

const ADVERB_CUES = ["not", "never", "question", "perhaps", "allegedly", "order", "idiom"] as const;
const LONGEST_FORMULA = 3;
const MODIFIERS = new Set(["punct", "nmod", "compound", "nummod", "flat", "case", "det", "clf", "amod"]);
const CONDITION = new Set(["condition"] as const);

const textOf = (words: readonly Node[]): string => words.reduce((whole, { form }) => whole + form, "");

/** Makes a word a dependent of one of its own, which takes its place. */
function demote(node: Node, heir: Node, tag: string, relation: string): void {
  takePlace(heir, node);
  attach(node, heir, relation);
  node.tag = tag;
}

/** A verb in a compound that has a subject heads the clause, and the noun of the compound is its object. */
const verbInCompound: Repair = (node) => {
  const noun = node.head;
  if (node.tag !== "VERB" || node.relation !== "compound" || !noun || !isNominal(noun) || childOf(noun, "cop")) return;
  const hasSubject = childOf(node, "nsubj") ?? (childOf(noun, "nummod") ? undefined : childOf(noun, "nsubj"));
  if (!hasSubject) return;
  const isGoverned = noun.relation === "obj";
  demote(noun, node, noun.tag, "obj");
  if (isGoverned) attach(node, node.head, "ccomp");
};

/** A noun with a modal, a negation or an object is a verb. */
const verbTakenForNoun: Repair = (node) => {
  if ((node.tag !== "NOUN" && node.tag !== "PROPN" && node.tag !== "PART") || childOf(node, "cop")) return;
  if (!["root", "advcl", "ccomp", "xcomp", "parataxis", "conj", "acl"].includes(node.relation)) return;
  const isVerbal = (child: Node): boolean =>
    ["aux", "obj", "xcomp"].includes(child.relation) || (child.id === node.id - 1 && hasCue(child, "not"));
  if (node.children.some(isVerbal) && !childOf(node, "nummod")) node.tag = "VERB";
};

/** A modal or a verb of planning that is taken for the subject of the next verb governs it, and its modifier is the subject. */
const governorTakenForNoun: Repair = (node) => {
  const { head } = node;
  if (!head || head.id < node.id || !["nsubj", "nmod", "compound", "obl"].includes(node.relation)) return;
  const verb = isVerb(head) ? head : head.head;
  if (verb?.tag !== "VERB" || verb.id < node.id) return;
  const isPlan =
    isIn(node, "nonFactual") &&
    node.relation === "nsubj" &&
    node.children.length > 0 &&
    node.children.every(({ relation, children }) => relation === "nmod" && children.every(isNominal)) &&
    !verb.children.some((child) => child.relation === "aux" || hasCue(child, "past"));
  if (!isPlan && !isIn(node, "modals")) return;
  const subject = node.children.findLast((child) => child.id < node.id && isNominal(child));
  if (subject) attach(subject, node, "nsubj");
  attach(node, verb, "advcl");
  node.tag = "VERB";
};

/** What a modal governs is a verb. */
const objectOfModal: Repair = (node) => {
  const { head } = node;
  if (node.relation !== "obj" || head?.id !== node.id - 1 || !isIn(head, "modals") || complementOf(head)) return;
  attach(node, head, "xcomp");
  node.tag = "VERB";
};

/** An adverb, a negation or a conjunction heads no clause. */
const functionWordAsVerb: Repair = (node, tree) => {
  if (!node.cue && !isIn(node, "adverbs") && !isIn(node, "subordinators")) return;
  const isConjunction = isIn(node, "subordinators") || hasCue(node, "condition") || hasCue(node, "supposing");
  const isAdverb = isIn(node, "adverbs") || ADVERB_CUES.some((kind) => hasCue(node, kind));
  const complement = complementOf(node);
  if (hasCue(node, "nobody") && complement) demote(node, complement, "PRON", "nsubj");
  else if (isAdverb && complement && !childOf(node, "obj")) demote(node, complement, "ADV", "advmod");
  else if (isConjunction && complement && node.head) demote(node, complement, "ADP", "mark");
  else if (isAdverb && node.head && node.id < node.head.id && ["advcl", "xcomp"].includes(node.relation)) {
    const isAlone = !childOf(node, "obj") && areInOneSegment(node, node.head, tree);
    if (isAlone && !hasCue(node, "idiom")) demote(node, node.head, "ADV", "advmod");
    else if (isAlone || hasCue(node, "idiom") || isIn(node, "adverbs")) attach(node, node.head, "advmod");
    if (node.relation === "advmod") node.tag = "ADV";
  }
};

/** An adverb right after a verb is no part of its object. */
const adverbInObject: Repair = (node, tree) => {
  const verb = isIn(node, "adverbs") && isNominal(node) ? tree.at(node.id - 1) : undefined;
  if (verb?.tag === "VERB" && node.children.length === 0) attach(node, verb, "advmod");
};

/** A demonstrative before another phrase only links its clause to the one before, as "then" does. */
const linkTakenForPronoun: Repair = (node, tree) => {
  const { head, relation } = node;
  if (
    (relation !== "nsubj" && relation !== "det") ||
    !head ||
    !isIn(node, "linkingAdverbs") ||
    node.children.length > 0
  )
    return;
  const next = tree.at(node.id + 1)?.tag;
  const isBeforeAdverb = (next === "ADV" || next === "SCONJ") && head.tag === "VERB";
  if (isBeforeAdverb || next === "PRON" || next === "DET" || next === "PROPN")
    attach(node, relation === "det" ? head.head : head, "discourse");
};

/** Finds the phrase that comes right after a verb, though the tree gives it to another. */
export function phraseAfter(verb: Node, other: Node, tree: Tree): Node | undefined {
  const next = tree.at(verb.id + 1);
  const start = verb.id + (next?.head === verb && next.relation === "aux" ? 2 : 1);
  const phrase = other.children.find(({ first, id }) => first === start && id < other.id);
  const isBare = phrase && ["nsubj", "obl"].includes(phrase.relation) && tree.at(start)?.tag !== "ADP";
  return isBare ? phrase : undefined;
}

/** A coverb before a verb is the preposition of its object, whichever of the two verbs is the head. */
const coverbBefore: Repair = (node, tree) => {
  if (!isIn(node, "coverbs") || !isVerb(node) || node.relation === "mark") return;
  const complement = complementOf(node);
  const isUnder = node.head && node.id < node.head.id && ["advcl", "acl", "xcomp"].includes(node.relation);
  const verb = complement ?? (isUnder && node.subtype === "" ? node.head : undefined);
  if (!verb || (complement && childOf(complement, "cop")) || (childOf(node, "aux")?.id ?? 0) > node.id) return;
  if (
    complement?.children.some((child) => child.id > complement.id && child.tag === "ADP" && child.relation === "mark")
  ) {
    demote(node, complement, "ADP", "mark");
    return;
  }
  const own = childOf(node, "obj");
  const object = own && own.id < verb.id ? own : phraseAfter(node, verb, tree);
  const isApart = object && !areInOneSegment(tree.nodes[object.last - 1], verb, tree);
  if (!object || (isApart && (complement ?? (isIn(node, "place") && childOf(node, "nsubj"))))) return;
  attach(object, verb, "obl");
  takePlace(verb, node);
  attach(node, object, "case");
  node.tag = "ADP";
};

/** A coverb of place after a verb is the preposition of its object. Other coverbs there say that it succeeds. */
const coverbAfter: Repair = (node) => {
  const { head } = node;
  if (!head || node.id < head.id || !isIn(node, "coverbs") || complementOf(node)) return;
  const isSuffix = node.id === head.id + 1 && node.relation === "mark";
  const isAfterObject = node.relation === "xcomp" && childOf(head, "obj") !== undefined;
  if (!(isSuffix || isAfterObject) || !(["place", "recipient", "origin"] as const).some((list) => isIn(node, list)))
    return;
  const object = (isSuffix ? head : node).children.find(
    ({ id, relation }) => id > node.id && (relation === "obj" || relation === "iobj"),
  );
  if (!object) return;
  attach(object, head, "obl");
  attach(node, object, "case");
  node.tag = "ADP";
};

/** A word that gives the result of the verb right before it has no clause of its own. */
const resultOfVerb: Repair = (node, tree) => {
  if (!isIn(node, "results") && !isIn(node, "verbSuffixes")) return;
  const verb = tree.at(node.id - 1);
  if (verb?.tag !== "VERB" || tree.lexicon.frames.has(verb.form) || isIn(verb, "nonFactual")) return;
  if (isIn(node, "verbSuffixes")) {
    if (node.head === verb && node.relation === "mark") attach(node, verb, "compound", "prt");
  } else if (node.head === verb ? node.relation === "xcomp" : verb.head === node && verb.relation === "advcl") {
    demote(node, verb, "PART", "compound");
  }
};

/** A phrase with the preposition of an agent makes its verb passive. */
const agentPhrase: Repair = (node) => {
  const phrase = node.head;
  const verb = phrase?.head;
  if (!phrase || !verb || node.relation !== "case" || !isIn(node, "agent")) return;
  if (phrase.id < verb.id && verb.tag === "VERB" && ["obl", "nsubj"].includes(phrase.relation))
    attach(phrase, verb, "obl", "agent");
};

/** A verb with nothing but a preposition is a noun, and an adjective alone before a verb is an adverb. */
const phraseTakenForClause: Repair = (node, tree) => {
  const { head, children } = node;
  if (!head || head.id < node.id || !["advcl", "xcomp", "ccomp"].includes(node.relation)) return;
  if (!areInOneSegment(node, head, tree)) return;
  const isPreposition = (child: Node): boolean =>
    child.relation === "case" && !child.cue && !isIn(child, "subordinators");
  if (node.tag === "VERB" && children.length > 0 && children.every(isPreposition)) {
    attach(node, head, "obl");
    node.tag = "NOUN";
  } else if (
    node.tag === "ADJ" &&
    children.every(({ relation, subtype }) => relation === "advmod" || subtype === "adv")
  ) {
    attach(node, head, "advmod");
  }
};

/** An object belongs to the last verb before it. */
const objectPastVerb: Repair = (node, tree) => {
  const before = node.relation === "conj" && node.head?.tag === "VERB" ? tree.at(node.first - 1) : undefined;
  if (before?.tag === "VERB" && isNominal(node) && !hasOwnVerb(node) && !childOf(node, "cc"))
    attach(node, before, "obj");
  if (node.relation !== "obj" || !node.head) return;
  const nearer = node.head.children.findLast(({ id, relation }) => id < node.id && relation === "xcomp");
  if (nearer?.tag === "VERB" && nearer.id > node.head.id && !childOf(nearer, "obj")) attach(node, nearer, "obj");
};

const REPAIRS: readonly Repair[] = [
  verbInCompound,
  verbTakenForNoun,
  governorTakenForNoun,
  objectOfModal,
  functionWordAsVerb,
  adverbInObject,
  linkTakenForPronoun,
  resultOfVerb,
  coverbBefore,
  coverbAfter,
  phraseTakenForClause,
  objectPastVerb,
];

/** Most words are plain modifiers, which no repair is about. */
const mayBeMistaken = ({ relation, tag, classes, cue }: Node): boolean =>
  tag === "VERB" || classes.length > 0 || cue !== undefined || !MODIFIERS.has(relation);

/** A greeting or a word of assent is no clause. What hangs from it goes to the first clause among that. */
function dropFormula(words: readonly Node[]): void {
  for (const word of words) {
    const others = word.children.filter((child) => !words.includes(child));
    const heir = others.find((child) => hasOwnVerb(child) || child.tag === "ADJ");
    if (heir) takePlace(heir, word);
    attach(word, heir ?? word.head, "discourse");
    word.cue = undefined;
  }
}

/** Makes a condition of a segment that only the particle at its end marks as one. */
function markCondition(words: readonly Node[]): void {
  const particle = words[words.length - 1];
  const isPredicate = (word: Node): boolean => word.tag === "VERB" || (word.tag === "ADJ" && word.relation !== "amod");
  const isTop = ({ head }: Node): boolean => !head || head === particle || !words.includes(head);
  const verb = words.find((word) => isPredicate(word) && isTop(word));
  if (!verb || verb === particle) return;
  if (verb.head === particle) {
    takePlace(verb, particle);
    if (particle.head) attach(verb, particle.head, "advcl");
  }
  for (const word of words)
    if (word.head === particle) attach(word, verb, "obj");
    else if (word.id < verb.id && isTop(word)) attach(word, verb, word.relation, word.subtype);
  attach(particle, verb, "mark");
  particle.tag = "ADP";
  particle.cue = { first: particle.id, last: particle.id, kinds: CONDITION };
}

/** The tree must be measured before, and again after. */
export function mendUninflected(tree: Tree): void {
  const { bareCondition, classes } = tree.lexicon;
  for (const words of segmentsOf(tree)) {
    const last = words[words.length - 1];
    const endsInParticle = (last.tag === "PART" || last.tag === "SCONJ") && last.id < tree.nodes.length - 1;
    if (endsInParticle && bareCondition?.test(textOf(tree.nodes.slice(words[0].id - 1)))) markCondition(words);
    if (words.length <= LONGEST_FORMULA && classes.get(textOf(words))?.includes("formulas")) dropFormula(words);
  }
  for (const node of tree.nodes) if (mayBeMistaken(node)) for (const mend of REPAIRS) mend(node, tree);
  for (const node of tree.nodes) agentPhrase(node, tree);
}
