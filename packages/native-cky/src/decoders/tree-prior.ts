/** Steers the chart towards a dependency tree: the twin of core/analysis/tree_prior.h, which explains it. */
import { LeafField } from "../analysis.js";
import type { LeafPrior } from "../decoder-types.js";
import { Rule, RULES } from "./grammar.js";

export const PriorKind = { content: 0, function: 1, conjunct: 2, punctuation: 3, subject: 4, laterVerb: 5 } as const;
/** The integers that a request holds for a leaf. `categories` has a bit for each that the leaf may have. */
export const PriorField = { head: 0, kind: 1, categories: 2, count: 3 } as const;
/** These stand for a head that is no leaf. Only a null subject may be free to go anywhere. */
export const PriorHead = { root: -1, free: -2 } as const;

const AGREEMENT_FLOOR = -7;
const PERIPHRASIS_PENALTY = 14;
const ATTACHMENT_SHARE = 0.25;

interface LeafNode {
  head: number;
  kind: number;
  isNull: boolean;
  isVerb: boolean;
  nucleus: number;
  group: number;
}

const isContent = ({ isNull, kind }: LeafNode): boolean =>
  !isNull && kind !== PriorKind.function && kind !== PriorKind.punctuation;

export class TreePrior {
  private readonly nodes: LeafNode[];
  private readonly penalty: number;

  constructor({ leaves, tree, penalty, verbCategory }: LeafPrior) {
    this.penalty = penalty;
    const arcs = Array.from({ length: leaves.length / LeafField.count }, (_, leaf) => {
      const words = leaves[leaf * LeafField.count + LeafField.words];
      const category = leaves[leaf * LeafField.count + LeafField.category];
      const [head, kind] = tree.subarray(leaf * PriorField.count);
      const isNull = words === 0;
      return { head, kind: head < 0 ? PriorKind.content : kind, isNull, isVerb: !isNull && category === verbCategory };
    });
    const climbPast = (leaf: number, ...kinds: number[]): number =>
      kinds.includes(arcs[leaf].kind) ? climbPast(arcs[leaf].head, ...kinds) : leaf;
    this.nodes = arcs.map((arc, leaf) => ({
      ...arc,
      nucleus: climbPast(leaf, PriorKind.function, PriorKind.punctuation),
      group: climbPast(leaf, PriorKind.function, PriorKind.punctuation, PriorKind.conjunct),
    }));
  }

  private agrees(from: LeafNode, governor: number): boolean {
    const { nodes } = this;
    const to = nodes[governor];
    if (from.isNull) return from.head === governor;
    if (to.kind === PriorKind.punctuation) return false;
    if (from.nucleus === to.nucleus || (from.group === to.group && to.nucleus < from.nucleus)) return true;
    for (let above = nodes[from.nucleus].head; above >= 0; above = nodes[above].head) {
      above = nodes[above].nucleus;
      if (above === to.nucleus || nodes[above].kind !== PriorKind.laterVerb) return above === to.nucleus;
    }
    return false;
  }

  attachment(dependent: number, governor: number, score: number): number {
    const from = this.nodes[dependent];
    if (from.head === PriorHead.free || from.kind === PriorKind.punctuation) return score;
    return this.agrees(from, governor) ? Math.max(score, AGREEMENT_FLOOR) : score - ATTACHMENT_SHARE * this.penalty;
  }

  root(leaf: number, score: number): number {
    const { head } = this.nodes[this.nodes[leaf].nucleus];
    return head === PriorHead.root ? Math.max(score, AGREEMENT_FLOOR) : score - this.penalty;
  }

  /** The rules' scores start at `at`. */
  weighRules(dependent: number, governor: number, rules: Float32Array, at: number): void {
    const from = this.nodes[dependent];
    const to = this.nodes[governor];
    if (from.isNull) return;
    const isSubject = this.nodes[from.nucleus].kind === PriorKind.subject && from.nucleus !== to.nucleus;
    for (let rule = 0; rule < RULES && (isSubject || to.isVerb); rule++)
      if ((to.isVerb && (rule === Rule.specHead || rule === Rule.headSpec)) !== isSubject)
        rules[at + rule] -= this.penalty;
  }

  weighSpans(spans: Float32Array, least: number): void {
    this.protectPhrases(spans, least);
    this.penaliseCrossings(spans, false, this.penalty);
    this.penaliseCrossings(spans, true, PERIPHRASIS_PENALTY);
  }

  private extents(counts: (node: LeafNode) => boolean): [firsts: number[], lasts: number[]] {
    const { nodes } = this;
    const firsts = nodes.map(() => nodes.length);
    const lasts = nodes.map(() => -1);
    for (const leaf of nodes.keys())
      for (let above = leaf; above >= 0 && counts(nodes[leaf]); above = nodes[above].head) {
        firsts[above] = Math.min(firsts[above], leaf);
        lasts[above] = leaf;
      }
    return [firsts, lasts];
  }

  private penaliseCrossings(spans: Float32Array, ofPeriphrases: boolean, penalty: number): void {
    const { nodes } = this;
    const earliest = nodes.map(() => 0);
    const latest = nodes.map(() => nodes.length - 1);
    const [firsts, lasts] = this.extents(isContent);
    nodes.forEach((node, head) => {
      if (!isContent(node) || (node.kind === PriorKind.laterVerb) !== ofPeriphrases) return;
      for (let leaf = firsts[head]; leaf < lasts[head]; leaf++) {
        earliest[leaf] = Math.max(earliest[leaf], firsts[head]);
        latest[leaf + 1] = Math.min(latest[leaf + 1], lasts[head]);
      }
    });
    for (const first of nodes.keys())
      for (let last = first, from = -1, to = -1; last < nodes.length; last++) {
        if (isContent(nodes[last])) to = last;
        if (from < 0) from = to;
        if (from < 0 || (to <= latest[from] && from >= earliest[to])) continue;
        const span = first * nodes.length + last;
        for (let at = span * RULES; at < (span + 1) * RULES; at++) spans[at] -= penalty;
      }
  }

  private protectPhrases(spans: Float32Array, least: number): void {
    const { nodes } = this;
    const [firsts, lasts] = this.extents(({ isNull }) => !isNull);
    const starts = nodes.map((_, leaf) => [leaf]);
    const ends = nodes.map((_, leaf) => [leaf]);
    nodes.forEach(({ head, isNull }, leaf) => {
      if (head < 0 || isNull) return;
      if (leaf < head) starts[head].push(firsts[leaf]);
      else ends[head].push(lasts[leaf]);
    });
    const protect = (span: number): void => {
      for (let at = span * RULES; at < (span + 1) * RULES; at++) spans[at] = Math.max(spans[at], least);
    };
    for (const head of nodes.keys())
      for (const first of starts[head])
        for (const last of ends[head]) {
          protect(first * nodes.length + last);
          if (first > 0 && nodes[first - 1].isNull) protect((first - 1) * nodes.length + last);
        }
  }
}
