/** Algorithm 1 of Sangati and Mazza, "An English Dependency Treebank à la Tesnière": from phrase structure to blocks. */
import type { Block } from "@hondo/sentence";
import type { PennNode, PennTree } from "@hondo/treebank";
import { draftOf, isFull, markEmptyPhrases, type Draft, type ClassifiedWord } from "./draft.js";
import { finish } from "./finish.js";
import { ADVERBIAL_SUBORDINATOR, classify, hasCircumstantialLabel, headAmong } from "./penn-rules.js";

const SEPARATOR = /^[,;/]$/;
const CLAUSES = /^(?:S|SQ|SINV|SBARQ|FRAG)$/;
/** Daughters that all have their mother's label are in apposition, or a list. */
const APPOSED = /^(?:NP|VP|ADJP|S)$/;

const familyOf = ({ label }: PennNode): string => (CLAUSES.test(label) ? "S" : label);

class Converter {
  readonly words: ClassifiedWord[];
  private readonly yields = new Map<PennNode, number[]>();

  constructor({ sentence, root }: PennTree) {
    this.words = sentence.words.map(({ form, xpos = "" }) => classify(form, xpos));
    markEmptyPhrases(this.words);
    this.markWordsUnder(root);
  }

  convert(node: PennNode): Draft {
    if (node.word !== undefined) return draftOf({ full: [node.word] });
    const children = this.junctionOrDaughters(node);
    if (!Array.isArray(children)) return children;
    const candidates = children.filter((child) => this.hasFull(child));
    const withWords = children.filter((child) =>
      this.yieldOf(child).some((id) => this.words[id - 1].kind !== "punctuation"),
    );
    const head = headAmong(node.label, [candidates, withWords, children].find(({ length }) => length > 0) ?? []);
    const others = children.filter((child) => child !== head);
    return this.attach(this.convert(head), others, node);
  }

  /** Finds each node's words. It also marks as empty the verbs before a main verb, and the full words that open a PP. */
  private markWordsUnder(node: PennNode): void {
    const { label, children } = node;
    children.forEach((child, i) => {
      this.markWordsUnder(child);
      const precedes = (labels: RegExp): boolean => children.slice(i + 1).some((later) => labels.test(later.label));
      const mark = (kind: ClassifiedWord["kind"]): void => {
        for (const id of this.yieldOf(child))
          if (isFull(this.words[id - 1]) || kind === "conjunction") this.words[id - 1].kind = kind;
      };
      if (child.label === "CONJP") mark("conjunction");
      if (child.label.startsWith("VB") && precedes(/^VP$/) && !precedes(/^CC$/)) mark("auxiliary");
      if (label === "PP" && /^(?:VB[GN]|JJ|FW)$/.test(child.label) && precedes(/^(?:NP|PP|S)$/)) mark("transferrer");
    });
    this.yields.set(node, node.word === undefined ? children.flatMap((child) => this.yieldOf(child)) : [node.word]);
  }

  private yieldOf(node: PennNode): number[] {
    return this.yields.get(node) ?? node.children.flatMap((child) => this.yieldOf(child));
  }

  private hasFull(node: PennNode): boolean {
    return this.yieldOf(node).some((id) => isFull(this.words[id - 1]));
  }

  /** Each daughter becomes empty words of the block, or a dependent. */
  private attach(draft: Draft, daughters: readonly PennNode[], mother: PennNode): Draft {
    for (const daughter of daughters) {
      if (this.hasFull(daughter))
        draft.dependents.push({ ...this.convert(daughter), isCircumstantial: this.isCircumstantial(daughter, mother) });
      else draft.empty.push(...this.yieldOf(daughter));
    }
    return draft;
  }

  private isCircumstantial(node: PennNode, mother: PennNode): boolean {
    if (hasCircumstantialLabel(node)) return true;
    if (node.functions.length > 0) return false;
    const before = mother.children[mother.children.indexOf(node) - 1] as PennNode | undefined;
    if (node.label === "SBAR") return ADVERBIAL_SUBORDINATOR.test(this.words[this.yieldOf(node)[0] - 1].lower);
    // A clause without a subject is an adverb after a comma, or before its mother's subject.
    const isBare = node.label === "S" && node.children.every(({ label }) => label !== "NP");
    return (
      isBare && (before?.label === "," || (mother.label === "S" && mother.children.some(({ label }) => label === "NP")))
    );
  }

  /** Gives the places of the conjuncts among the daughters, or none if the node is no junction. */
  private conjunctsOf(node: PennNode): number[] {
    const { children } = node;
    const full = children.flatMap((child, i) => (this.hasFull(child) ? i : []));
    const between = (from: number, to: number, test: (word: ClassifiedWord) => boolean): boolean =>
      children
        .slice(from + 1, to)
        .some((child) => !this.hasFull(child) && this.yieldOf(child).some((id) => test(this.words[id - 1])));
    const isConjunction = ({ kind }: ClassifiedWord): boolean => kind === "conjunction";
    const alike = full.filter(
      (i) => familyOf(children[i]) === familyOf(node) && !hasCircumstantialLabel({ ...children[i], label: "" }),
    );
    const hasPredicate = familyOf(node) === "S" && children.some(({ label }) => label === "VP");
    const isApposed = APPOSED.test(familyOf(node)) && alike.length === full.length;
    if (alike.length > 1 && !hasPredicate && (isApposed || between(alike[0], alike[alike.length - 1], isConjunction)))
      return alike;
    // Otherwise they are the daughters next to a conjunction, and those that commas add on before them.
    const last = full.findLastIndex((i, k) => k > 0 && between(full[k - 1], i, isConjunction));
    const isConnector = (word: ClassifiedWord): boolean => isConjunction(word) || SEPARATOR.test(word.lower);
    let first = last;
    while (first > 0 && between(full[first - 1], full[first], isConnector)) first--;
    return last < 0 ? [] : full.slice(first, last + 1);
  }

  /** Gives the node as a junction if it is one, and else its daughters, with any run of conjuncts joined into one. */
  private junctionOrDaughters(node: PennNode): Draft | PennNode[] {
    const { children } = node;
    const places = this.conjunctsOf(node);
    if (places.length === 0) return children;
    const first = places[0];
    const last = places[places.length - 1];
    const outside = [...children.slice(0, first), ...children.slice(last + 1)];
    if (outside.some((child) => this.hasFull(child)) && familyOf(children[first]) !== familyOf(node)) {
      const run = { label: children[last].label, functions: [], children: children.slice(first, last + 1) };
      return [...children.slice(0, first), run, ...children.slice(last + 1)];
    }
    const junction = draftOf({ conjuncts: places.map((i) => this.convert(children[i])) });
    children.forEach((child, i) => {
      if (places.includes(i)) return;
      // What stands between two conjuncts belongs to the later one.
      const host = i > first && i < last ? junction.conjuncts[places.findIndex((place) => place > i)] : junction;
      if (this.hasFull(child)) this.attach(host, [child], node);
      else
        for (const id of this.yieldOf(child))
          junction[this.words[id - 1].kind === "conjunction" ? "conjunctions" : "empty"].push(id);
    });
    return junction;
  }
}

export function tesniereOfPenn(tree: PennTree): Block {
  const converter = new Converter(tree);
  return finish(converter.convert(tree.root), converter.words);
}
