/** CKY over span scores, with heads: the twin of core/decoders/chart.cc. Sums round to 32 bits, as they do there. */
import type { ChartOptions, ChartScores, Derivation } from "../decoder-types.js";
import { largest } from "../scoring/rows.js";
import { preorder, type Node } from "./derivation.js";
import { Grammar, leafExpression, Rule, RULES, valenceOf, VALENCES, type Expression } from "./grammar.js";

const { fround } = Math;

interface Item extends Node {
  score: number;
  expression: Expression;
  /** Its head and its valence. */
  slot: number;
  /** The place of its daughters in their cells, which settles a tie. */
  order: number;
}

const slotOf = (expression: Expression): number => expression.head * VALENCES + valenceOf(expression);
const bestFirst = (a: Item, b: Item): number =>
  b.score - a.score || a.slot - b.slot || a.rule - b.rule || a.split - b.split || a.order - b.order;

class Chart {
  private readonly size: number;
  private readonly grammar: Grammar;
  /** By first and last leaf, each from the best down. */
  private readonly cells: Item[][] = [];
  private readonly bestAttachments: Float32Array;
  private readonly bestAttachment: number;

  // The cell that is being filled.
  private span = 0;
  private bestSpan = 0;
  private floor = 0;
  private bestComplete = 0;
  private candidates: Item[] = [];
  private readonly slots = new Map<number, number>();

  constructor(
    traits: Uint8Array,
    private readonly scores: ChartScores,
    private readonly beam: Required<ChartOptions>,
  ) {
    this.size = traits.length;
    this.grammar = new Grammar(traits);
    this.bestAttachments = Float32Array.from({ length: this.size ** 2 }, (_, pair) =>
      largest(scores.attachments, pair * RULES, (pair + 1) * RULES),
    );
    this.bestAttachment = largest(this.bestAttachments);
  }

  parse(): Derivation[] {
    const { size, cells } = this;
    for (let last = 0; last < size; last++) {
      cells[last * size + last] = [
        { score: 0, expression: leafExpression(last), slot: 0, order: 0, rule: RULES, split: 0 },
      ];
      for (let first = last - 1; first >= 0; first--) cells[first * size + last] = this.fill(first, last);
    }
    const complete = cells[size - 1].filter(({ expression }) => !expression.awaitsConjunct);
    if (complete.length === 0) throw new RangeError("the grammar gives these leaves no tree");
    const trees = complete.map((item) => ({
      phrases: preorder(item),
      score: fround(item.score + this.scores.roots[item.expression.head]),
    }));
    return trees.sort((a, b) => b.score - a.score).slice(0, this.beam.trees);
  }

  private fill(first: number, last: number): Item[] {
    const { size, cells } = this;
    this.span = (first * size + last) * RULES;
    this.bestSpan = largest(this.scores.spans, this.span, this.span + RULES);
    if (this.bestSpan < this.beam.leastSpan && first > 0 && last > first + 1) return [];
    this.floor = this.bestComplete = -Infinity;
    const best = (cell: readonly Item[]): number => (cell.length > 0 ? cell[0].score : -Infinity);
    const bound = (split: number): number =>
      fround(best(cells[first * size + split - 1]) + best(cells[split * size + last]));
    let likeliest = last;
    for (let split = first + 1; split < last; split++) if (bound(split) > bound(likeliest)) likeliest = split;
    this.trySplit(first, likeliest, last);
    for (let split = first + 1; split <= last; split++)
      if (split !== likeliest && this.reaches(bound(split), this.bestAttachment)) this.trySplit(first, split, last);
    return this.keepBest();
  }

  private reaches(inside: number, attachment: number): boolean {
    return fround(fround(inside + this.bestSpan) + attachment) >= this.floor;
  }

  private trySplit(first: number, split: number, last: number): void {
    const { size, cells, bestAttachments, candidates, beam } = this;
    const [lefts, rights] = [cells[first * size + split - 1], cells[split * size + last]];
    for (let l = 0; l < lefts.length; l++) {
      for (let r = 0; r < rights.length; r++) {
        const [left, right] = [lefts[l], rights[r]];
        const inside = fround(left.score + right.score);
        if (!this.reaches(inside, this.bestAttachment)) break;
        const [leftHead, rightHead] = [left.expression.head, right.expression.head];
        if (this.reaches(inside, bestAttachments[rightHead * size + leftHead]))
          this.tryRules(true, left, right, l * rights.length + r);
        if (this.reaches(inside, bestAttachments[leftHead * size + rightHead]))
          this.tryRules(false, left, right, l * rights.length + r);
      }
    }
    // Once the beam is full, only what beats its last item, or the best complete one, is worth keeping.
    if (candidates.length < beam.width) return;
    const ranked = candidates.map(({ score }) => score).sort((a, b) => b - a);
    this.floor = Math.max(this.floor, Math.min(ranked[beam.width - 1], this.bestComplete));
  }

  private tryRules(onLeft: boolean, left: Item, right: Item, order: number): void {
    const { scores, candidates, slots } = this;
    const [head, dependent] = onLeft ? [left.expression, right.expression] : [right.expression, left.expression];
    const attachment = (dependent.head * this.size + head.head) * RULES;
    for (let rule = onLeft ? 0 : Rule.specHead; rule < (onLeft ? Rule.specHead : RULES); rule++) {
      const score = fround(
        fround(fround(left.score + right.score) + scores.spans[this.span + rule]) +
          scores.attachments[attachment + rule],
      );
      const expression = score < this.floor ? undefined : this.grammar.apply(rule, head, dependent);
      if (!expression) continue;
      const item = {
        score,
        expression,
        slot: slotOf(expression),
        order,
        rule,
        split: right.expression.first,
        left,
        right,
      };
      const rival = this.beam.trees > 1 ? undefined : slots.get(item.slot);
      if (rival === undefined) slots.set(item.slot, candidates.push(item) - 1);
      else if (score > candidates[rival].score) candidates[rival] = item;
      else continue;
      if (!expression.awaitsConjunct) this.bestComplete = Math.max(this.bestComplete, score);
      this.floor = Math.max(this.floor, fround(this.bestComplete - this.beam.margin));
    }
  }

  /** The best complete item always stays, so that pruning never leaves the sentence without a tree. */
  private keepBest(): Item[] {
    const kept: Item[] = [];
    let hasComplete = false;
    for (const item of this.candidates.sort(bestFirst)) {
      const isComplete = !item.expression.awaitsConjunct;
      if (item.score < this.floor || (kept.length >= this.beam.width && (hasComplete || !isComplete))) continue;
      if (kept.filter(({ slot }) => slot === item.slot).length >= this.beam.trees) continue;
      hasComplete ||= isComplete;
      kept.push(item);
    }
    this.candidates = [];
    this.slots.clear();
    return kept;
  }
}

export function parseChart(
  traits: Uint8Array,
  scores: ChartScores,
  { width = Infinity, margin = Infinity, trees = 1, leastSpan = -Infinity }: ChartOptions,
): Derivation[] {
  const { spans, attachments, roots } = scores;
  if (
    traits.length === 0 ||
    roots.length !== traits.length ||
    [spans, attachments].some(({ length }) => length !== roots.length ** 2 * RULES)
  )
    throw new RangeError("n leaves need n * n * 13 span scores, as many attachment scores, and n root scores");
  if (![spans, attachments, roots].every((some) => some.every(Number.isFinite)))
    throw new RangeError("a chart score is not finite");
  return new Chart(traits, scores, { width, margin: fround(margin), trees, leastSpan: fround(leastSpan) }).parse();
}
