/** A binary tree over leaves, as each phrase's rule and split in preorder: the twin of core/decoders/derivation.cc. */
import type { Decoders } from "../decoder-types.js";
import { headIsLeft, HpsgGrammar, leafExpression, Rule, RULES, type Expression } from "./grammar.js";

/** A repaired tree pays this for each departure from the given one. */
const REPAIR_COST = { modifier: -0.4, otherRule: -0.5, new: -1.5, farSpan: -2 };
const STEPS_PER_LEAF = 6000;
const REACH = 5;

/** A leaf has no daughters. `split` is the first leaf of the right one. */
export interface Node {
  rule: number;
  split: number;
  left?: Node;
  right?: Node;
}

export interface Constituent {
  rule: number;
  first: number;
  split: number;
  last: number;
  head: number;
  dependent: number;
}

export function preorder(root: Node): Int32Array {
  const phrases: number[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!node.left || !node.right) continue;
    phrases.push(node.rule, node.split);
    pending.push(node.right, node.left);
  }
  return Int32Array.from(phrases);
}

/** The daughters come before their mothers. */
export function constituentsOf(phrases: Int32Array): Constituent[] {
  const constituents: Constituent[] = [];
  let at = 0;
  const visit = (first: number, last: number): number => {
    if (first === last) return first;
    const rule = phrases[at++];
    const split = phrases[at++];
    const daughters = [visit(first, split - 1), visit(split, last)];
    const [head, dependent] = headIsLeft(rule) ? daughters : daughters.reverse();
    constituents.push({ rule, first, split, last, head, dependent });
    return head;
  };
  visit(0, phrases.length / 2);
  return constituents;
}

function isGrammatical(traits: Uint8Array, constituents: readonly Constituent[]): boolean {
  const grammar = new HpsgGrammar(traits);
  const projections = Array.from(traits, (_, leaf) => leafExpression(leaf));
  let phrase: Expression | undefined = projections[0];
  for (const { rule, head, dependent } of constituents) {
    phrase = grammar.apply(rule, projections[head], projections[dependent]);
    if (!phrase) return false;
    projections[head] = phrase;
  }
  return !phrase.awaitsConjunct;
}

/** Yields the spans that a small change to the tree could make, from the largest few on each side of a split. */
function* nearSpans(constituents: readonly Constituent[]): Generator<[first: number, last: number]> {
  const firsts = Array.from({ length: constituents.length + 1 }, (_, leaf) => [leaf]);
  const lasts = firsts.map(([leaf]) => [leaf]);
  for (const { first, split, last } of constituents) {
    for (const from of firsts[split - 1].slice(-REACH)) for (const to of lasts[split].slice(-REACH)) yield [from, to];
    firsts[last].push(first);
    lasts[first].push(last);
  }
}

/** Returns the tree itself if it is grammatical, and else the grammatical tree that keeps most of its phrases and arcs. */
export function repair(traits: Uint8Array, phrases: Int32Array, decoders: Decoders): Int32Array {
  const constituents = constituentsOf(phrases);
  if (isGrammatical(traits, constituents)) return phrases;
  const size = traits.length;
  const spans = new Float32Array(size * size * RULES).fill(REPAIR_COST.farSpan);
  const attachments = new Float32Array(spans.length).fill(REPAIR_COST.new);
  for (const [first, last] of nearSpans(constituents))
    spans.fill(REPAIR_COST.new, (first * size + last) * RULES, (first * size + last + 1) * RULES);
  for (const { rule: given, first, last, head, dependent } of constituents) {
    const prices = Array.from({ length: RULES }, (_, rule) =>
      rule === given
        ? 0
        : rule === Rule.headMod || rule === Rule.modHead
          ? REPAIR_COST.modifier
          : REPAIR_COST.otherRule,
    );
    spans.set(prices, (first * size + last) * RULES);
    attachments.set(prices, (dependent * size + head) * RULES);
  }
  const beam = { width: 3, margin: 4, leastSpan: REPAIR_COST.new, steps: STEPS_PER_LEAF * size };
  return decoders.parseChart(traits, { spans, attachments, roots: new Float32Array(size) }, beam)[0].phrases;
}
