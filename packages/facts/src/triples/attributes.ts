/** Parts an attribute that relates two things, so that "is the capital of Peru" gives the relation "be capital of". */
import type { Analysis } from "../analysis.js";
import { possessorOf, type Phrase } from "../statements/nominal.js";
import type { Argument } from "../statements/statement.js";
import { childOf, isIn, isName, isRelational, type Node, type Range } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";

export interface Relating {
  /** The noun or adjective, with the words that qualify it. */
  words: Node[];
  /** What it relates the subject to: a dependent with its own preposition, or an owner that stands before it. */
  complement?: Argument;
  owner?: Phrase;
}

const isWithin = ({ id }: Node, { first, last }: Range): boolean => first <= id && id <= last;

/** Finds the name before a title: "Norvale chairman", "Italy's largest bank". */
function ownerOf({ head, range }: Phrase, tree: Tree): Phrase | undefined {
  const { nationality } = tree.lexicon;
  const possessor = possessorOf(head);
  if (possessor) return { head: possessor, range: tree.rangeOf(possessor, ({ relation }) => relation !== "case") };
  if (!isRelational(head)) return undefined;
  const isOwn = (node: Node): boolean => node.tag === "DET" || isIn(node, "ranks") || isRelational(node);
  const before = tree.within({ first: range.first, last: head.id - 1 });
  const run = before.slice(
    before.findIndex((node) => !isOwn(node)),
    before.findLastIndex((node) => !isOwn(node)) + 1,
  );
  const looksLikeName = (node: Node): boolean =>
    isName(node) || (node.text !== node.form && node.tag !== "DET" && !nationality?.test(node.form));
  const first = run.find(looksLikeName);
  const last = run.findLast((node) => tree.lexicon.unspacedScript !== undefined || looksLikeName(node));
  return first && last && { head: last, range: { first: first.id, last: last.id } };
}

export function relatingOf(attribute: Phrase, { tree }: Analysis): Relating | undefined {
  const { head, range } = attribute;
  const isQualifier = (node: Node): boolean => node.tag !== "DET" && node.tag !== "PUNCT" && node.relation !== "case";
  const complement = head.children.find(
    (child) =>
      child.id > head.id &&
      isWithin(child, range) &&
      ["nmod", "obl"].includes(child.relation) &&
      childOf(child, "case"),
  );
  const relates = complement && (head.tag === "ADJ" || isRelational(head) || isName(complement));
  if (relates && !(isName(head) && !isRelational(head))) {
    const words = tree.within({ first: range.first, last: complement.first - 1 }).filter(isQualifier);
    const preposition = childOf(complement, "case");
    return {
      words,
      complement: {
        part: "oblique",
        role: "argM",
        name: "attribute",
        head: complement,
        range: complement,
        preposition,
      },
    };
  }
  const owner = ownerOf(attribute, tree);
  if (!owner || !isWithin(owner.head, range) || owner.range.last >= head.id) return undefined;
  const words = tree
    .within({ first: range.first, last: head.id })
    .filter((node) => isQualifier(node) && !isWithin(node, owner.range));
  return { words, owner };
}
