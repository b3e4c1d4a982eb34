/** A sentence's nodes with the table of its language, and the phrases that they form. */
import type { Lexicon } from "../lexicon.js";
import { hasCue, isAuxiliary, isPause, isPunctuation, isVerb, topDown, type Node, type Range } from "./nodes.js";

/** What belongs to a noun or an adjective even where it heads a clause. */
const OF_PHRASE = new Set("det amod nmod nummod flat compound fixed appos conj acl clf case goeswith".split(" "));

export class Tree {
  constructor(
    readonly nodes: readonly Node[],
    readonly lexicon: Lexicon,
  ) {}

  /** Gives undefined beyond either end of the sentence. */
  at(id: number): Node | undefined {
    return id < 1 ? undefined : this.nodes.at(id - 1);
  }

  within({ first, last }: Range): Node[] {
    return this.nodes.slice(first - 1, last);
  }

  /** Gives each word the range of its phrase. It is needed again after the tree has changed. */
  measure(): void {
    for (const node of topDown(this.nodes).reverse()) {
      if (node.children.length === 0) node.first = node.last = node.id;
      else ({ first: node.first, last: node.last } = this.rangeOf(node));
    }
  }

  /** Gives the unbroken run of words around a head, through those of its dependents that are kept. No mark is at its ends. */
  rangeOf({ id, children }: Node, keeps?: (child: Node) => boolean): Range {
    const range = { first: id, last: id };
    const counts = (child: Node): boolean => !isPunctuation(child) && (keeps?.(child) ?? true);
    for (const child of children)
      if (child.id > id && counts(child) && this.touches(range.last, child.first))
        range.last = Math.max(range.last, child.last);
    for (let i = children.length - 1; i >= 0; i--) {
      const child = children[i];
      if (child.id < id && counts(child) && this.touches(child.last, range.first))
        range.first = Math.min(range.first, child.first);
    }
    return range;
  }

  /** Tells whether no more than marks stand between two words. */
  touches(left: number, right: number): boolean {
    for (let id = left + 1; id < right; id++) if (!isPunctuation(this.nodes[id - 1])) return false;
    return true;
  }

  /** Tells whether a comma or the like stands between a phrase and its head, right beside the phrase. */
  isSetOff({ id, first, last, head }: Node): boolean {
    return isPause(this.at(head && head.id > id ? last + 1 : first - 1));
  }
}

export const hasOwnVerb = (node: Node): boolean =>
  isVerb(node) || node.children.some((child) => isAuxiliary(child) || child.relation === "nsubj");

/** Tells whether a dependent is part of its head's noun phrase, and not of a clause that the head is the attribute of. */
export function isOfPhrase(child: Node): boolean {
  if (child.relation === "conj") return !hasOwnVerb(child);
  const copula = child.head?.children.findLast(({ relation }) => relation === "cop");
  if (!copula)
    return !["nsubj", "csubj", "aux", "parataxis", "cc", "mark", "vocative", "discourse", "dislocated"].includes(
      child.relation,
    );
  const head = child.head as Node;
  if (copula.id < head.id && child.id < copula.id) return false;
  // A phrase with a preposition before the attribute is an aside: "é, de longe, o maior".
  if (
    child.relation === "nmod" &&
    child.id < head.id &&
    child.children.some(({ tag, id }) => tag === "ADP" && id < child.id)
  )
    return false;
  if (child.relation === "advmod") return child.id < head.id && (!child.cue || hasCue(child, "idiom"));
  if (child.relation === "obl") {
    // A measure stands before its adjective: "ten years old".
    const isMeasure = child.last === head.id - 1 && !child.children.some(({ relation }) => relation === "case");
    return head.tag === "ADJ" && (child.id > head.id || isMeasure);
  }
  if (child.subtype === "relcl") return true;
  return OF_PHRASE.has(child.relation) || child.relation === "xcomp" || child.relation === "obj";
}
