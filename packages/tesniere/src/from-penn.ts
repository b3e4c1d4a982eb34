/** Algorithm 1 of Sangati and Mazza, "An English Dependency Treebank à la Tesnière": from phrase structure to blocks. */
import type { Block } from "@hondo/sentence";
import type { PennNode, PennTree } from "@hondo/treebank";
import { EMPTY_PHRASES, Kind, type ClassifiedWords } from "./classified-words.js";
import { startDrafts, type Drafts } from "./drafts.js";
import { finish } from "./finish.js";
import { NONE } from "./lists.js";
import { ADVERBIAL_SUBORDINATOR, classify, hasCircumstantialLabel, headAmong } from "./penn-rules.js";

const SEPARATOR = /^[,;/]$/;
const CLAUSES = /^(?:S|SQ|SINV|SBARQ|FRAG)$/;
/** Daughters that all have their mother's label are in apposition, or a list. */
const APPOSED = /^(?:NP|VP|ADJP|S)$/;

const familyOf = ({ label }: PennNode): string => (CLAUSES.test(label) ? "S" : label);

class Converter {
  readonly drafts: Drafts;
  private readonly words: ClassifiedWords;
  private readonly forms: readonly string[];
  private readonly yields = new Map<PennNode, number[]>();

  constructor({ sentence, root }: PennTree) {
    this.drafts = startDrafts(sentence.words.length);
    this.words = this.drafts.words;
    this.forms = sentence.words.map(({ form }) => form);
    for (const [i, { form, xpos = "" }] of sentence.words.entries()) classify(this.words, i + 1, form, xpos);
    this.words.markPhrases(EMPTY_PHRASES, Kind.linker);
    this.markWordsUnder(root);
  }

  convert(node: PennNode): number {
    if (node.word !== undefined) return this.drafts.create(node.word);
    const children = this.junctionOrDaughters(node);
    if (!Array.isArray(children)) return children;
    const candidates = children.filter((child) => this.hasFull(child));
    const withWords = children.filter((child) =>
      this.yieldOf(child).some((id) => this.words.kind[id] !== Kind.punctuation),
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
      const mark = (kind: number): void => {
        for (const id of this.yieldOf(child))
          if (this.words.isFull(id) || kind === Kind.conjunction) this.words.kind[id] = kind;
      };
      if (child.label === "CONJP") mark(Kind.conjunction);
      if (child.label.startsWith("VB") && precedes(/^VP$/) && !precedes(/^CC$/)) mark(Kind.auxiliary);
      if (label === "PP" && /^(?:VB[GN]|JJ|FW)$/.test(child.label) && precedes(/^(?:NP|PP|S)$/)) mark(Kind.transferrer);
    });
    this.yields.set(node, node.word === undefined ? children.flatMap((child) => this.yieldOf(child)) : [node.word]);
  }

  private yieldOf(node: PennNode): number[] {
    return this.yields.get(node) ?? node.children.flatMap((child) => this.yieldOf(child));
  }

  private hasFull(node: PennNode): boolean {
    return this.yieldOf(node).some((id) => this.words.isFull(id));
  }

  /** Each daughter becomes empty words of the block, or a dependent. */
  private attach(draft: number, daughters: readonly PennNode[], mother: PennNode): number {
    for (const daughter of daughters) {
      if (this.hasFull(daughter))
        this.drafts.addDependent(draft, this.convert(daughter), this.isCircumstantial(daughter, mother));
      else for (const id of this.yieldOf(daughter)) this.drafts.empty.add(draft, id);
    }
    return draft;
  }

  private isCircumstantial(node: PennNode, mother: PennNode): boolean {
    if (hasCircumstantialLabel(node)) return true;
    if (node.functions.length > 0) return false;
    const before = mother.children[mother.children.indexOf(node) - 1] as PennNode | undefined;
    if (node.label === "SBAR") return ADVERBIAL_SUBORDINATOR.test(this.forms[this.yieldOf(node)[0] - 1].toLowerCase());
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
    const between = (from: number, to: number, test: (id: number) => boolean): boolean =>
      children.slice(from + 1, to).some((child) => !this.hasFull(child) && this.yieldOf(child).some(test));
    const isConjunction = (id: number): boolean => this.words.kind[id] === Kind.conjunction;
    const alike = full.filter(
      (i) => familyOf(children[i]) === familyOf(node) && !hasCircumstantialLabel({ ...children[i], label: "" }),
    );
    const hasPredicate = familyOf(node) === "S" && children.some(({ label }) => label === "VP");
    const isApposed = APPOSED.test(familyOf(node)) && alike.length === full.length;
    if (alike.length > 1 && !hasPredicate && (isApposed || between(alike[0], alike[alike.length - 1], isConjunction)))
      return alike;
    // Otherwise they are the daughters next to a conjunction, and those that commas add on before them.
    const last = full.findLastIndex((i, k) => k > 0 && between(full[k - 1], i, isConjunction));
    const isConnector = (id: number): boolean => isConjunction(id) || SEPARATOR.test(this.forms[id - 1]);
    let first = last;
    while (first > 0 && between(full[first - 1], full[first], isConnector)) first--;
    return last < 0 ? [] : full.slice(first, last + 1);
  }

  /** Gives the node as a junction if it is one, and else its daughters, with any run of conjuncts joined into one. */
  private junctionOrDaughters(node: PennNode): number | PennNode[] {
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
    const { drafts } = this;
    const junction = drafts.create(NONE);
    const conjuncts = places.map((i) => this.convert(children[i]));
    for (const conjunct of conjuncts) drafts.conjuncts.add(junction, conjunct);
    children.forEach((child, i) => {
      if (places.includes(i)) return;
      // What stands between two conjuncts belongs to the later one.
      const host = i > first && i < last ? conjuncts[places.findIndex((place) => place > i)] : junction;
      if (this.hasFull(child)) this.attach(host, [child], node);
      else
        for (const id of this.yieldOf(child))
          drafts[this.words.kind[id] === Kind.conjunction ? "conjunctions" : "empty"].add(junction, id);
    });
    return junction;
  }
}

export function tesniereOfPenn(tree: PennTree): Block {
  const converter = new Converter(tree);
  return finish(converter.drafts, converter.convert(tree.root)).unpack();
}
