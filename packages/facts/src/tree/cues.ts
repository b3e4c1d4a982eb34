/** Finds the table's phrases in a sentence by their words alone, since the parser often takes them apart. */
import { isBelow, type Cue, type CueKind, type Node, type Range } from "./nodes.js";
import type { Tree } from "./tree.js";

const NOT = new Set<CueKind>(["not"]);
const NOBODY = new Set<CueKind>(["nobody"]);
const MARKERS = new Set(["mark", "case", "advmod", "cc", "discourse", "det", "dep"]);

/** Finds the word of a run that has its head outside, and is below none of the others. */
export function topOf(tree: Tree, range: Range): Node {
  return tree.within(range).reduce((top, node) => (isBelow(top, node) ? node : top));
}

/** Finds the head of the phrase or clause that a cue introduces. The cue either marks that head, or holds it. */
export function introducedBy(tree: Tree, cue: Cue): Node {
  const end = tree.nodes[cue.last - 1];
  if (end.relation === "mark" && end.head && end.head.id > end.id) return end.head;
  const top = topOf(tree, cue);
  const held = top.children.find(
    (child) => child.id > cue.last && ["acl", "advcl", "ccomp", "xcomp"].includes(child.relation),
  );
  // In "lejos de mejorar", the adverb holds the clause that its preposition marks.
  if (held && held.first <= cue.last) return held;
  return top.head && MARKERS.has(top.relation) ? top.head : (held ?? top);
}

/** Tells whether the negation that ends a short idiom is rather that of the verb after it: "pois não", but "pois não tinha". */
function deniesNextVerb(last: Node, tree: Tree): boolean {
  const kinds = tree.lexicon.cues.get(last.form)?.at(-1)?.kinds;
  if (!kinds?.has("not") && !kinds?.has("never") && !kinds?.has("nobody")) return false;
  const next = tree.within({ first: last.id + 1, last: last.id + 2 }).find(({ tag }) => tag !== "PRON");
  return next?.verbForm === "Fin" && last.relation !== "nsubj" && (last.head === next || last.head === next.head);
}

function cueAt(tree: Tree, node: Node): Cue | undefined {
  const { cues, unspacedScript } = tree.lexicon;
  const fits = (word: string, offset: number): boolean => tree.at(node.id + offset)?.form === word;
  // A common preposition opens dozens of cues, and the second word rules most of them out.
  const next = tree.at(node.id + 1)?.form;
  const entry = cues.get(node.form)?.find(({ words, kinds }) => {
    if (words.length > 1 && (words[1] !== next || !words.every(fits))) return false;
    return words.length !== 2 || !kinds.has("idiom") || !deniesNextVerb(tree.nodes[node.id], tree);
  });
  // A finite verb may be spelt as a cue is.
  if (!entry || (entry.words.length === 1 && node.tag === "VERB" && node.verbForm === "Fin" && !unspacedScript))
    return undefined;
  const last = node.id + entry.words.length - 1;
  // A set phrase that ends in a negation leaves it to a finite verb after it: "no paga o no devuelve".
  const endsInNegation =
    entry.kinds.has("idiom") &&
    cues
      .get(tree.nodes[last - 1].form)
      ?.at(-1)
      ?.kinds.has("not");
  if (endsInNegation && tree.nodes.slice(last).find(({ tag }) => tag !== "PRON")?.verbForm === "Fin") return undefined;
  return { first: node.id, last, kinds: entry.kinds };
}

/** Where a language has no table, a word that the tagger calls negative is a cue. */
function taggedCue({ id, isNegative, tag }: Node): Cue | undefined {
  if (!isNegative || tag === "INTJ") return undefined;
  return { first: id, last: id, kinds: tag === "PRON" || tag === "DET" ? NOBODY : NOT };
}

/** Gives each word of a cue that cue. */
export function markCues(tree: Tree): void {
  const { cues } = tree.lexicon;
  for (const node of tree.nodes) {
    if (node.cue || (cues.size > 0 && !cues.has(node.form))) continue;
    const cue = cues.size === 0 ? taggedCue(node) : cueAt(tree, node);
    if (cue) for (const word of tree.within(cue)) word.cue = cue;
  }
}

/** Lists the cues that the words have now, in order. */
export function cuesOf(tree: Tree): Cue[] {
  const cues: Cue[] = [];
  for (const { id, cue } of tree.nodes) if (cue?.first === id) cues.push(cue);
  return cues;
}
