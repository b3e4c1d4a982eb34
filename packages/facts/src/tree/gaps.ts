/** Finds a clause whose verb is left out, as in "Nora ordered fish, and Colin pasta". Parsers seldom get its tree right. */
import { attach, childOf, isName, isPause, isPunctuation, isVerb, type Node } from "./nodes.js";
import { hasOwnVerb, type Tree } from "./tree.js";

/** The phrases that are left of such a clause, each by the phrase of the full clause that it stands for. */
export interface Gap {
  verb: Node;
  remnants: ReadonlyMap<Node, Node>;
}

/** Phrases that stand for each other begin alike. */
function shapeOf(words: readonly Node[]): string {
  const [opening, ...rest] = words;
  if (opening.tag === "ADP" && rest.length > 0) return `${opening.lemma} phrase`;
  if (opening.tag === "PRON" && !opening.isPossessive) return "name";
  const noun = words.find(({ tag }) => tag !== "DET");
  if (noun && isName(noun)) return "name";
  if (opening.isDefinite || opening.isPossessive) return "definite";
  return words.some(({ tag }) => tag === "NOUN" || tag === "X" || tag === "NUM") ? "indefinite" : "";
}

/** Finds where the second remnant starts: after a comma, or else where a name ends. */
function boundaryOf(tail: readonly Node[]): number {
  const comma = tail.findIndex(isPause);
  if (comma >= 0) return comma;
  const start = tail.findIndex(({ tag }) => tag !== "DET");
  const end = tail.findIndex((word, i) => i > start && !isName(word));
  return start >= 0 && isName(tail[start]) && end > 0 && ["DET", "NUM", "NOUN", "X"].includes(tail[end].tag) ? end : -1;
}

/** Takes a run of words out of the tree as one phrase, and returns its head. */
function cutLoose(words: readonly Node[]): Node {
  const tops = words.filter(({ head }) => !head || !words.includes(head));
  const head = tops.find(({ tag }) => tag !== "ADP" && tag !== "DET") ?? tops[0];
  for (const word of words)
    for (const child of word.children) if (!words.includes(child)) attach(child, undefined, child.relation);
  for (const top of tops) attach(top, top === head ? undefined : head, top.tag === "ADP" ? "case" : "dep");
  return head;
}

/** The remnants are cut loose. The ranges show that only once the tree is measured again. */
export function cutGap(tree: Tree): Gap | undefined {
  const conjunction = tree.nodes.findLast(({ tag }) => tag === "CCONJ");
  const lastVerb = tree.nodes.findLast(isVerb);
  if (!conjunction || lastVerb?.tag !== "VERB" || lastVerb.id > conjunction.id) return undefined;
  const tail = tree.nodes.slice(conjunction.id, tree.nodes.findLastIndex((word) => !isPunctuation(word)) + 1);
  const boundary = boundaryOf(tail);
  const subject = childOf(lastVerb, "nsubj");
  const complement = lastVerb.children.findLast(
    ({ id, relation }) => id < conjunction.id && ["obj", "obl"].includes(relation),
  );
  if (boundary < 1 || !subject || !complement || complement.id < lastVerb.id || hasOwnVerb(complement))
    return undefined;

  const before = tail.slice(0, boundary);
  const after = tail.slice(boundary).filter((word, i) => i > 0 || !isPause(word));
  const spoken = tree.within({ first: complement.first, last: conjunction.id - 1 });
  if (after.length === 0 || after.some(isPause) || spoken.slice(0, -1).some(isPause)) return undefined;
  const subjectShape = shapeOf(tree.within(subject));
  const complementShape = shapeOf(spoken);
  // If subject and object look alike, this may as well be a list of objects with an apposition.
  if (subjectShape === complementShape || shapeOf(before) !== subjectShape || shapeOf(after) !== complementShape)
    return undefined;

  attach(conjunction, undefined, "cc");
  const remnants = new Map([
    [subject, cutLoose(before)],
    [complement, cutLoose(after)],
  ]);
  return { verb: lastVerb, remnants };
}
