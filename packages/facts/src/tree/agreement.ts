/** Repairs for languages that inflect, where agreement shows that the parser has erred. */
import { attach, childOf, finiteOf, isAuxiliary, isIn, isPause, type Node } from "./nodes.js";
import type { Tree } from "./tree.js";

const differIn = (feature: "person" | "number" | "gender", a: Node, b: Node): boolean =>
  a[feature] !== "" && b[feature] !== "" && a[feature] !== b[feature];

/** A participle or a relative clause is about a noun that it agrees with: "una isla del archipiélago, situada al oeste". */
export function disagreeingModifier(node: Node, { lexicon }: Tree): void {
  if ((node.relation !== "acl" && node.relation !== "amod") || !lexicon.traits.dropsSubjects) return;
  const subject = childOf(node, "nsubj");
  const isParticiple = node.verbForm === "Part" && !subject && !node.children.some(isAuxiliary);
  const agreeing = isParticiple ? node : subject?.pronounType.includes("Rel") ? finiteOf(node) : undefined;
  if (!agreeing) return;
  const disagrees = (noun: Node): boolean =>
    !childOf(noun, "conj") && (differIn("number", noun, agreeing) || differIn("gender", noun, agreeing));
  let noun = node.head;
  while (noun?.relation === "nmod" && noun.last <= node.last && disagrees(noun)) noun = noun.head;
  // The noun may also be lower, and nearer: "una invasión de seres que huían".
  if (noun && disagrees(noun)) noun = node.head;
  const isComplement = (child: Node): boolean =>
    child.relation === "nmod" && child.id < node.id && !childOf(child, "conj");
  while (noun && disagrees(noun)) noun = noun.children.findLast(isComplement);
  if (!noun || noun.id > node.id || !["NOUN", "PRON"].includes(noun.tag)) return;
  for (const label of node.roles?.labels ?? []) if (label.head === node.head) label.head = noun;
  attach(node, noun, node.relation, node.subtype);
}

/** In a question, a phrase that disagrees with the verb is its object, if the other one agrees: "¿cuántos coches vende la marca?". */
export function disagreeingSubject(node: Node, { lexicon }: Tree): void {
  const verb = node.head;
  if (node.relation !== "nsubj" || !verb || node.id > verb.id || !lexicon.traits.dropsSubjects) return;
  const finite = finiteOf(verb);
  const object = childOf(verb, "obj");
  if (!finite || !object || object.id < verb.id || !["NOUN", "PROPN"].includes(object.tag) || childOf(object, "case"))
    return;
  const isAskedFor = node.children.some(
    ({ relation, pronounType }) => relation === "det" && pronounType.includes("Int"),
  );
  if (!isAskedFor || !differIn("number", node, finite) || differIn("number", object, finite)) return;
  attach(node, verb, "obj");
  attach(object, verb, "nsubj");
  for (const label of verb.roles?.labels ?? [])
    if (label.head === node || label.head === object) label.head = label.head === node ? object : node;
}

/** A pronoun is reflexive only in the person of its verb. In "te puedo visitar", it is the object. */
export function disagreeingReflexive(node: Node): void {
  const verb = node.head;
  if (node.relation !== "expl" || !verb || !isIn(node, "clitics") || isIn(node, "reflexives")) return;
  const finite = finiteOf(verb);
  if (finite && finite.mood !== "Imp" && finite.person === "1" && differIn("person", node, finite))
    attach(node, verb, childOf(verb, "obj") ? "iobj" : "obj");
}

/** Finite verbs that agree and have only a comma between them are a list: "que recogen, procesan y difunden". */
export function listedFiniteVerb(node: Node, tree: Tree): void {
  if (node.verbForm !== "Fin" || node.tag !== "VERB" || (node.relation !== "acl" && node.relation !== "advcl")) return;
  const before = isPause(tree.at(node.id - 1)) ? tree.at(node.id - 2) : undefined;
  if (before?.verbForm !== "Fin" || before.tag !== "VERB" || childOf(node, "nsubj") || isIn(node, "saying")) return;
  if (before.tense === node.tense && !differIn("person", before, node) && !differIn("number", before, node))
    attach(node, before.relation === "conj" ? before.head : before, "conj");
}

const formOfGroup = (verb: Node): string => (verb.children.find(isAuxiliary) ?? verb).verbForm;

/** A finite verb is joined to a finite one, and a gerund to a gerund. The parser often takes a verb that is nearer. */
export function disagreeingConjunct(node: Node, { lexicon }: Tree): void {
  const { head } = node;
  if (node.relation !== "conj" || node.tag !== "VERB" || head?.tag !== "VERB" || !lexicon.traits.dropsSubjects) return;
  const form = formOfGroup(node);
  if ((form !== "Fin" && form !== "Ger") || form === formOfGroup(head) || form === head.verbForm) return;
  let first = head.head;
  while (first && formOfGroup(first) !== form) first = first.head;
  if (first && first.id < node.id) attach(node, first, "conj");
  else if (form === "Ger" && !childOf(node, "cc")) attach(node, head, "advcl");
}
