/** Mends what a phrase is to its verb, and which verb that is, where a treebank's habits mislead the engine. */
import {
  attach,
  childOf,
  hasCue,
  isBelow,
  isIn,
  isName,
  isNominal,
  isPause,
  isPunctuation,
  isVerb,
  type Node,
} from "./nodes.js";
import { hasOwnVerb, type Tree } from "./tree.js";

/** A length of time has at most so many words before its noun: "about two and a half years". */
const LONGEST_AMOUNT = 6;

/** Where the table says which prepositions a verb governs, an object with one is an oblique like any other. */
function objectWithPreposition(node: Node, tree: Tree): void {
  if (!tree.lexicon.traits.hasPrepositionalObjects || (node.relation !== "obj" && node.relation !== "iobj")) return;

  const preposition = childOf(node, "case");
  if (preposition?.id !== node.first || preposition.tag !== "ADP") return;
  // Before a number, some prepositions only give a bound: "carry up to two bags".
  const isBound =
    tree.at(node.first + 1)?.tag === "NUM" && (isIn(preposition, "collective") || isIn(preposition, "destination"));
  if (!isBound && !(node.relation === "iobj" && isIn(preposition, "recipient"))) attach(node, node.head, "obl");
}

/** In "allows to the tenant to sublet", the tenant depends on the first verb, though the parser may give him to the second. */
function holderUnderInfinitive(node: Node, tree: Tree): void {
  const governor = node.head?.head;
  if (!governor || node.first !== governor.id + 1 || node.head?.verbForm !== "Inf" || node.id > node.head.id) return;
  if (isIn(governor, "directives") && childOf(node, "case")?.lemma === tree.lexicon.supplied.to)
    attach(node, governor, "obl");
}

/** In "oí hablar a Ana", Ana speaks. The parser takes her for the object of an infinitive that has none. */
function holderAfterInfinitive(node: Node, { lexicon }: Tree): void {
  const verb = node.head;
  const governor = verb?.head;
  if (node.relation !== "obj" || !governor || verb.verbForm !== "Inf" || verb.id !== governor.id + 1) return;
  if (!lexicon.traits.dropsSubjects || !isIn(governor, "directives") || childOf(governor, "obj")) return;
  if (!isIn(verb, "intransitive") && !isIn(verb, "unaccusative")) return;
  if (childOf(node, "case")?.lemma !== lexicon.supplied.to || governor.children.some((one) => isIn(one, "clitics")))
    return;
  attach(node, verb, "nsubj", "holder");
  verb.roles &&= { ...verb.roles, labels: verb.roles.labels.filter(({ role }) => role === "argM") };
}

/** In "keeps the plane from leaving", the infinitive completes the verb, and does not describe its object. */
function infinitiveUnderHolder(node: Node, { lexicon }: Tree): void {
  const governor = node.head?.head;
  if (node.relation !== "acl" || node.verbForm !== "Inf" || node.head?.relation !== "obj" || !governor) return;
  const marker = childOf(node, "mark")?.form;
  const isFrame = lexicon.frames.get(governor.lemma)?.some(({ words }) => words.length === 2 && words[1] === marker);
  if (isFrame && isIn(governor, "directives") && !lexicon.frames.has(node.head.lemma)) attach(node, governor, "xcomp");
}

/** A genitive between a subject and its verb is part of that subject: "any of the parties may". */
function genitiveAfterSubject(node: Node, tree: Tree): void {
  const verb = node.head;
  if (node.relation !== "obl" || !verb || node.id > verb.id || !tree.lexicon.traits.hasPrepositionalObjects) return;
  const subject = childOf(verb, "nsubj");
  const opening = tree.nodes[node.first - 1];
  if (subject?.last !== node.first - 1 || subject.pronounType === "Rel" || subject.pronounType === "Prs") return;
  if (opening.form === tree.lexicon.supplied.of && !opening.cue) attach(node, subject, "nmod");
}

/** A verb such as "occur" has no object, and nor has a participle alone, so a noun after either is its subject. */
function lateSubject(node: Node, { lexicon }: Tree): void {
  const verb = node.head;
  if (node.relation !== "obj" || !verb || !lexicon.traits.hasPrepositionalObjects || childOf(verb, "nsubj")) return;
  if (isIn(verb, "copulas") || isIn(verb, "semiCopulas") || isIn(node, "times") || node.tag !== "NOUN") return;
  const isAbsolute = verb.verbForm === "Part" && ["advcl", "xcomp"].includes(verb.relation) && !childOf(verb, "aux");
  // A modal shows the person: "podem concorrer os sócios".
  const finite = verb.relation === "xcomp" && verb.head && lexicon.frames.has(verb.head.lemma) ? verb.head : verb;
  const isIntransitive =
    isIn(verb, "unaccusative") || (finite !== verb && isIn(verb, "intransitive") && node.number === "Plur");
  const agrees = finite.person === "3" && finite.number === node.number && !childOf(finite, "nsubj");
  if (isAbsolute || (isIntransitive && agrees)) attach(node, verb, "nsubj");
}

/** A phrase right after an object belongs to it if its noun asks for that preposition: "tem direito a férias". */
function phraseAfterObject(node: Node, { lexicon }: Tree): void {
  const object = node.relation === "obl" && node.head ? childOf(node.head, "obj") : undefined;
  if (object?.id !== node.first - 1 || !lexicon.traits.hasPrepositionalObjects) return;
  const preposition = childOf(node, "case")?.lemma ?? "";
  if (lexicon.valencies.has(`${object.lemma} ${preposition}`)) attach(node, object, "nmod");
}

/** A condition is the verb's, and no part of its object: "pode rescindir o contrato mediante aviso". */
function conditionUnderObject(node: Node, tree: Tree): void {
  if (node.relation !== "nmod" || node.head?.relation !== "obj" || node.id < node.head.id) return;
  if (hasCue(tree.at(node.first), "condition") && node.last === node.head.last) attach(node, node.head.head, "obl");
}

/** A pronoun in the person of its verb is reflexive, and a relative pronoun after a preposition is no subject. */
function pronounAsArgument(node: Node, tree: Tree): void {
  const verb = node.head;
  if (node.tag !== "PRON" || !verb || !tree.lexicon.traits.hasPrepositionalObjects) return;
  const agrees = node.person === "1" && verb.person === "1" && node.number === verb.number;
  if (node.relation === "obj" && (isIn(node, "reflexives") || (agrees && isIn(node, "clitics"))))
    attach(node, verb, "expl");
  const before = tree.at(node.id - 1);
  if (node.relation !== "nsubj" || node.pronounType !== "Rel" || before?.tag !== "ADP" || isIn(node, "freeRelatives"))
    return;
  attach(node, verb, "obl");
  attach(before, node, "case");
}

/** The length of time after a verb of `ago` is its object. */
function timeAfterAgo(node: Node, tree: Tree): void {
  if (!isIn(node, "ago") || node.verbForm !== "Fin" || !node.head || childOf(node, "nsubj")) return;
  const words = tree.within({ first: node.id + 1, last: node.id + LONGEST_AMOUNT });
  const noun = words.find((word) => word.tag === "NOUN" || isVerb(word) || isPunctuation(word));
  if (!noun || !isIn(noun, "times") || noun.head === node || words[0].tag === "ADP") return;
  const amount = isBelow(noun, node) ? childOf(node, "obj") : undefined;
  if (amount && amount.tag !== "NUM") return;
  attach(noun, node, "obj");
  if (amount) attach(amount, noun, "nummod");
}

/** A sentence that is a noun and then a finite verb without a subject or a marker has that noun for its subject. */
function subjectTakenForRoot(node: Node, { lexicon }: Tree): void {
  const noun = node.head;
  if (!noun || noun.head || node.id < noun.id || node.verbForm !== "Fin" || !["advcl", "acl"].includes(node.relation))
    return;
  if (
    !lexicon.traits.dropsSubjects ||
    !isNominal(noun) ||
    hasOwnVerb(noun) ||
    childOf(noun, "case") ||
    node.person !== "3"
  )
    return;
  const isDependent = node.children.some(
    ({ relation, pronounType }) => relation === "mark" || relation === "nsubj" || pronounType.includes("Rel"),
  );
  if (isDependent || node.subtype !== "" || node.number !== noun.number) return;
  attach(node, undefined, "root");
  attach(noun, node, "nsubj");
}

/** A noun right after a copula that has no attribute is that attribute. */
function attributeAsOblique(node: Node): void {
  const copula = node.head;
  if (node.relation !== "obl" || !copula || node.first !== copula.id + 1 || !isIn(copula, "copulas")) return;
  if (isName(node) && !childOf(node, "case") && !childOf(copula, "xcomp") && !childOf(copula, "expl"))
    attach(node, copula, "xcomp");
}

/** A word such as "including" is the preposition of the phrase after it. */
function verbAsPreposition(node: Node): void {
  if (
    !isIn(node, "prepositional") ||
    !isVerb(node) ||
    !["acl", "advcl"].includes(node.relation) ||
    node.first !== node.id
  )
    return;
  const phrase = node.children.find((child) => child.id > node.id && isNominal(child));
  if (!phrase) return;
  attach(phrase, node.head, node.relation === "acl" ? "nmod" : "obl");
  for (const child of node.children) attach(child, phrase, child.relation, child.subtype);
  attach(node, phrase, "case");
  node.tag = "ADP";
}

/** An adjective, or a participle with an article, is an attribute and makes no passive. */
function passiveOfAdjective(node: Node, { lexicon }: Tree): void {
  const { head } = node;
  if (node.relation !== "aux" || node.subtype !== "pass" || !head || !lexicon.traits.hasParticiplesAsClauses) return;
  const hasArticle =
    head.verbForm === "Part" && head.children.some(({ relation, id }) => relation === "det" && id > node.id);
  if (head.tag !== "ADJ" && !hasArticle) return;
  Object.assign(head, { tag: "ADJ", verbForm: "" });
  attach(node, head, "cop");
}

/** In "o homem que quero ver", the pronoun is the infinitive's object, since its governor has one already. */
function objectOfInfinitive(node: Node, { lexicon }: Tree): void {
  const governor = node.head;
  if (node.relation !== "obj" || node.pronounType !== "Rel" || !governor || !lexicon.traits.hasProjectedRoles) return;
  const verb = childOf(governor, "xcomp");
  if (verb?.verbForm === "Inf" && isIn(governor, "nonFactual") && !childOf(verb, "obj")) attach(node, verb, "obj");
}

/** A definition goes on about what it defines: "é uma prova de ciclismo que se realiza em maio". */
function relativeOfDefinition(node: Node, tree: Tree): void {
  const noun = node.head;
  const attribute = noun?.head;
  if (
    node.subtype !== "relcl" ||
    noun?.relation !== "nmod" ||
    !attribute ||
    !tree.lexicon.traits.hasPrepositionalObjects
  )
    return;
  const isDefinition =
    attribute.tag === "NOUN" && childOf(attribute, "cop") && childOf(attribute, "det")?.isDefinite === false;
  const isGenitive = childOf(noun, "case")?.lemma === tree.lexicon.supplied.of;
  if (!isDefinition || !isGenitive || noun.number === "Plur" || attribute.number === "Plur" || tree.isSetOff(node))
    return;
  if (childOf(node, "nsubj")?.pronounType === "Rel" && node.number !== "Plur") attach(node, attribute, "acl", "relcl");
}

/** A participle with nothing of a clause about it only describes its noun. */
function participleAsAdjective(node: Node, { lexicon }: Tree): void {
  if (node.relation !== "acl" || node.verbForm !== "Part" || !lexicon.traits.hasParticiplesAsClauses) return;
  const isBare = ({ children }: Node): boolean =>
    children.every((child) =>
      child.relation === "conj"
        ? isBare(child)
        : ["advmod", "punct", "cc"].includes(child.relation) && !hasCue(child, "not"),
    );
  if (!isBare(node)) return;
  attach(node, node.head, "amod");
  for (const word of [node, ...node.children]) if (word.tag === "VERB") word.tag = "ADJ";
}

/** In "the work, said the mayor, will end", the work is the subject of the clause around the tag. */
function subjectBeforeTag(node: Node, tree: Tree): void {
  const tag = node.head;
  if (node.relation !== "obj" || !tag || node.id > tag.id || !isIn(tag, "saying") || !isPause(tree.at(node.last + 1)))
    return;
  const clause = tag.children.find(({ relation, id }) => id > tag.id && ["parataxis", "ccomp"].includes(relation));
  if (clause && !childOf(clause, "nsubj")) attach(node, clause, "nsubj");
}

/** A conjunction is no argument, and nor is the last word of a set phrase part of the next one. */
function strayFunctionWord(node: Node, tree: Tree): void {
  const { head, relation } = node;
  if (node.tag === "SCONJ" && relation === "obj" && head?.relation === "csubj") attach(node, head, "mark");
  if (relation !== "nsubj") return;
  const opening = tree.nodes[node.first - 1];
  const start = opening.cue && opening.cue.last < node.id && opening.cue.first < opening.id && tree.at(opening.id - 1);
  if (start && !isBelow(start, node)) attach(opening, start, "fixed");
}

export const ARGUMENT_REPAIRS = [
  pronounAsArgument,
  objectWithPreposition,
  holderUnderInfinitive,
  holderAfterInfinitive,
  genitiveAfterSubject,
  lateSubject,
  phraseAfterObject,
  conditionUnderObject,
  timeAfterAgo,
  subjectTakenForRoot,
  attributeAsOblique,
  verbAsPreposition,
  passiveOfAdjective,
  objectOfInfinitive,
  relativeOfDefinition,
  participleAsAdjective,
  subjectBeforeTag,
  strayFunctionWord,
  infinitiveUnderHolder,
];
