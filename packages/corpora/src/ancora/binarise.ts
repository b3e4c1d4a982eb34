/**
 * Turns an AnCora sentence into a binary tree over the 13 rules (Chiruzzo, "Statistical Deep Parsing for Spanish",
 * chapter 4). A head takes its clitics, then what stands on its right, then what stands on its left, and last its
 * closing punctuation. Where the grammar refuses a dependent's rule, as with a second specifier, it is a modifier.
 */
import { HpsgGrammar, type Expression } from "@hondo/hpsg";
import { DataError } from "@hondo/io";
import { Trait } from "@hondo/native-cky";
import { headIsLeft, type HpsgNode, type Rule } from "@hondo/sentence";
import type { AncoraNode } from "@hondo/treebank";
import { findHead, relationOf, type Relation } from "./head-rules.js";
import type { Unit } from "./units.js";

/** A part is a finished subtree, with the element that it stands for. */
interface Part {
  source: AncoraNode;
  tree: HpsgNode;
  expression: Expression;
}

const RULES_BY_SIDE: Record<Relation, { left: Rule[]; right: Rule[] }> = {
  spec: { left: ["spec_head"], right: ["head_spec"] },
  comp: { left: ["comp_head"], right: ["head_comp"] },
  rel: { left: [], right: ["head_rel"] },
  mod: { left: [], right: [] },
};

const VERB_GROUPS = new Set(["grup.verb", "infinitiu", "gerundi"]);
const PERIPHRASIS_LINKS = new Set([...VERB_GROUPS, "v", "s", "c", "prep"]);
const NEVER_CONJUNCTS = new Set(["conj", "c", "neg", "inc", "morfema.verbal", "morfema.pronominal"]);
const SEPARATORS = /^[,;:/-]$/;

/** AnCora leaves `hace dos años` flat, as a noun phrase. This gives the verb its object. */
function regrouped({ name, children, line }: AncoraNode): AncoraNode[] {
  const verb = name === "sn" ? children.findIndex((child) => child.name === "v") : -1;
  const noun = children.findLastIndex((child) => child.name === "n");
  if (verb < 0 || noun < verb) return children;
  const specifier: AncoraNode = { name: "spec", attributes: {}, children: children.slice(verb + 1, noun), line };
  const object: AncoraNode = { name: "sn", attributes: { func: "cd" }, children: [specifier, children[noun]], line };
  return [...children.slice(0, verb + 1), object, ...children.slice(noun + 1)];
}

interface BinaryTree {
  tree: HpsgNode;
  /** A leaf's projection is the largest element that it heads, which bears its function and role. */
  projections: AncoraNode[];
}

class Binariser {
  readonly projections: AncoraNode[];
  private readonly grammar: HpsgGrammar;
  private readonly leafOf: Map<AncoraNode, number>;

  constructor(
    private readonly units: readonly Unit[],
    traits: readonly number[],
  ) {
    this.grammar = new HpsgGrammar(traits);
    this.leafOf = new Map(units.map((unit, leaf) => [unit.node, leaf]));
    this.projections = units.map((unit) => unit.node);
  }

  /** An element that holds no leaf gives undefined. */
  convert(node: AncoraNode): Part | undefined {
    const leaf = this.leafOf.get(node);
    if (leaf !== undefined) {
      const tree = { words: this.units[leaf].words, supertag: "" };
      return { source: node, tree, expression: this.grammar.leaf(leaf) };
    }
    const parts = regrouped(node).flatMap((child) => this.convert(child) ?? []);
    if (parts.length === 0) return undefined;
    const whole = parts.length === 1 ? parts[0] : this.phrase(node, parts);
    // A lone daughter's function and role hold for its mother too, unless she has her own.
    const { func, arg } = node.attributes;
    const { func: innerFunc, arg: innerArg, tem } = parts[0].source.attributes;
    const inherits = parts.length === 1 && func === undefined && arg === undefined && innerArg !== undefined;
    const source = inherits
      ? { ...node, attributes: { ...node.attributes, func: innerFunc, arg: innerArg, tem } }
      : node;
    this.projections[whole.expression.head] = source;
    return { ...whole, source };
  }

  private phrase(node: AncoraNode, daughters: Part[]): Part {
    const chain =
      VERB_GROUPS.has(node.name) && node.attributes.coord !== "yes"
        ? this.periphrasis(daughters)
        : this.coordination(node, daughters);
    const parts = chain?.parts ?? daughters;
    const head = chain?.head ?? this.headOf(node, parts);
    const subordinator = parts.findIndex(
      ({ source }, i) => i < head && source.attributes.conjunctiontype === "subordinating",
    );
    if (subordinator >= 0) {
      const end = parts.findLastIndex((part, i) => i === head || !this.isPunctuation(part)) + 1;
      const clause = this.project(parts.slice(subordinator + 1, end), head - subordinator - 1);
      const governed = this.attach(parts[subordinator], clause, "comp");
      return this.project([...parts.slice(0, subordinator), governed, ...parts.slice(end)], subordinator);
    }
    // A preposition and `cuyo` take the next phrase as their complement.
    const { name, attributes } = this.units[parts[head].expression.head].node;
    const governs = ["prep", "s"].includes(parts[head].source.name) || (name === "p" && attributes.lem === "cuyo");
    const complement = governs ? parts.findIndex((part, i) => i > head && !this.isPunctuation(part)) : -1;
    return this.project(parts, head, complement);
  }

  private headOf(node: AncoraNode, parts: Part[]): number {
    const whose = parts.findIndex(
      ({ source, expression }) =>
        node.name === "sn" && source.name === "relatiu" && this.units[expression.head].node.attributes.lem === "cuyo",
    );
    if (whose >= 0) return whose;
    const candidates = parts.filter(
      (part) => !this.isPunctuation(part) && !this.grammar.is(part.expression, Trait.nullSubject),
    );
    if (candidates.length === 0) return parts.length - 1;
    const daughters = candidates.map((part) => part.source);
    return parts.indexOf(candidates[findHead(node.name, daughters)]);
  }

  /** Attaches a head's sisters to it. The one at `complement` is a complement whatever its function. */
  private project(parts: Part[], head: number, complement = -1): Part {
    let phrase = parts[head];
    let left = head - 1;
    const isVerb = this.units[phrase.expression.head].category === "v";
    const isClitic = (i: number): boolean => isVerb && this.grammar.is(parts[i].expression, Trait.clitic);
    const attachLeft = (i: number): Part =>
      isClitic(i) ? this.join(parts[i], phrase, ["clitic_head", "mod_head"]) : this.attach(phrase, parts[i]);
    for (; left >= 0 && isClitic(left); left--) phrase = attachLeft(left);
    const end = parts.findLastIndex((part, i) => i === head || !this.isPunctuation(part)) + 1;
    for (let right = head + 1; right < end; right++)
      phrase = this.attach(phrase, parts[right], right === complement ? "comp" : undefined);
    for (; left >= 0; left--) phrase = attachLeft(left);
    return parts.slice(end).reduce((inner, mark) => this.attach(inner, mark), phrase);
  }

  /** Chains the verbs and particles of a verb group from the right, each heading the rest (section 4.2). */
  private periphrasis(parts: Part[]): { parts: Part[]; head: number } | undefined {
    const links = parts.flatMap(({ source }, i) => (PERIPHRASIS_LINKS.has(source.name) ? [i] : []));
    const last = links.at(-1);
    if (last === undefined) return undefined;
    let chain = parts[last];
    for (let i = links.length - 2; i >= 0; i--) {
      const between = parts.slice(links[i] + 1, links[i + 1]);
      const rest = this.project([...between, chain], between.length);
      chain = this.join(parts[links[i]], rest, ["head_comp_sem", "head_comp"]);
    }
    return { parts: [...parts.slice(0, links[0]), chain, ...parts.slice(last + 1)], head: links[0] };
  }

  /** Chains the conjuncts of a flat coordination from the right (section 3.10). */
  private coordination(node: AncoraNode, parts: Part[]): { parts: Part[]; head: number } | undefined {
    const marked = node.attributes.coord === "yes";
    const isConjunction = ({ source }: Part): boolean =>
      marked
        ? ["conj", "c"].includes(source.name)
        : source.attributes.conjunctiontype === "coordinating" && source.attributes.func === undefined;
    const isSeparator = (part: Part): boolean =>
      marked && this.isPunctuation(part) && SEPARATORS.test(this.units[part.expression.head].node.attributes.wd ?? "");
    const conjuncts = parts.flatMap((part, i) => {
      const { name, attributes } = part.source;
      return attributes.func === undefined && !NEVER_CONJUNCTS.has(name) && !this.isPunctuation(part) ? [i] : [];
    });
    const connectorAfter = (k: number): number => {
      const between = (test: (part: Part) => boolean): number =>
        parts.findIndex((part, i) => i > conjuncts[k] && i < conjuncts[k + 1] && test(part));
      const conjunction = between(isConjunction);
      return conjunction >= 0 ? conjunction : between(isSeparator);
    };
    const connectors = conjuncts.slice(1).map((_, k) => connectorAfter(k));
    const from = connectors.findIndex((connector) => connector >= 0);
    if (from < 0) return undefined;
    const cuts = connectors.filter((connector) => connector >= 0);
    const end = conjuncts[connectors.findLastIndex((connector) => connector >= 0) + 1] + 1;
    const members = [conjuncts[from] - 1, ...cuts].map((cut, k) =>
      this.project(parts.slice(cut + 1, cuts.at(k) ?? end), (conjuncts.find((i) => i > cut) ?? cut) - cut - 1),
    );
    const chain = members.reduceRight((rest, member, k) =>
      this.join(member, this.join(parts[cuts[k]], rest, ["coord_right"]), ["coord_left"]),
    );
    return { parts: [...parts.slice(0, conjuncts[from]), chain, ...parts.slice(end)], head: conjuncts[from] };
  }

  private attach(head: Part, dependent: Part, relation = relationOf(dependent.source)): Part {
    const { left, right } = RULES_BY_SIDE[relation];
    return dependent.expression.last < head.expression.first
      ? this.join(dependent, head, [...left, "punct_head", "mod_head"])
      : this.join(head, dependent, [...right, "head_punct", "head_mod"]);
  }

  /** Applies the first of the rules that the grammar admits. */
  private join(left: Part, right: Part, rules: readonly Rule[]): Part {
    for (const rule of rules) {
      const expression = this.grammar.combine(rule, left.expression, right.expression);
      const { source } = headIsLeft(rule) ? left : right;
      if (expression) return { source, tree: { rule, children: [left.tree, right.tree] }, expression };
    }
    const stray = [left, right].find((part) => this.grammar.is(part.expression, Trait.nullSubject));
    const reason = stray
      ? "a null subject has no head that still lacks a specifier"
      : `${rules[0]} does not apply to <${left.source.name}> and <${right.source.name}>`;
    throw new DataError(`${reason}.`, { line: (stray ?? left).source.line });
  }

  private isPunctuation(part: Part): boolean {
    return this.grammar.is(part.expression, Trait.punctuation);
  }
}

/** Throws a DataError, with the line, if the grammar has no tree for the sentence. */
export function binarise(sentence: AncoraNode, units: readonly Unit[], traits: readonly number[]): BinaryTree {
  const stranded = units.find((unit, i) => unit.words.length === 0 && !units.at(i + 1)?.words.length);
  if (stranded) throw new DataError("a null subject is not followed by a word.", { line: stranded.node.line });
  const binariser = new Binariser(units, traits);
  const whole = binariser.convert(sentence);
  if (!whole) throw new DataError("the sentence has no words.", { line: sentence.line });
  return { tree: whole.tree, projections: binariser.projections };
}
