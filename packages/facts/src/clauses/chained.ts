/** What a clause is where verbs have no moods and no forms, and only particles and the order of the words tell. */
import { childOf, hasCue, isIn, isName, isRelational, type Node } from "../tree/nodes.js";
import { segmentOf } from "../tree/segments.js";
import type { Tree } from "../tree/tree.js";

/** Of a chain, only the segment that ends in the question mark is asked, with any verb that governs it. */
export function isAskedInChain(head: Node, tree: Tree): boolean {
  const complement = head.children.findLast(({ id, relation }) => id > head.id && /^(?:obj|[xc]comp)$/.test(relation));
  const { last } = segmentOf(complement ?? head, tree);
  if (/[?？]/.test(tree.at(last + 1)?.form ?? "") || hasCue(tree.at(last), "question")) return true;
  return [head, ...head.children].some((word) => hasCue(word, "question"));
}

/** Tells whether a clause has a word of command, and no subject before it but the one who is spoken to. */
export function isOrder(head: Node): boolean {
  const word = [head, ...head.children].find((one) => hasCue(one, "order"));
  const subject = head.children.findLast(({ relation }) => relation === "nsubj");
  if (!word || !subject || subject.id > word.id || isIn(subject, "addressees")) return word !== undefined;
  return subject.tag !== "PRON" && !isName(subject);
}

export const isPerson = (noun: Node): boolean => noun.tag === "PRON" || isIn(noun, "persons") || isRelational(noun);

/** Tells which argument of a relative clause its noun is. No pronoun shows it, so it is the one that the verb lacks. */
export function gapOf(verb: Node, noun: Node): "subject" | "object" | undefined {
  if (isIn(noun, "abstractNouns") || isIn(noun, "times")) return undefined;
  const hasSubject = childOf(verb, "nsubj") !== undefined;
  const isComplete = verb.children.some(
    ({ id, relation, subtype }) =>
      ["pass", "agent", "patient"].includes(subtype) || (id > verb.id && /^(?:obj|obl|[xc]comp)$/.test(relation)),
  );
  if (verb.tag !== "VERB" || isComplete || isIn(verb, "intransitive") || isIn(verb, "unaccusative"))
    return hasSubject ? undefined : "subject";
  return hasSubject || !isPerson(noun) ? "object" : "subject";
}
