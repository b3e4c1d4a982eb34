/** CKY over span scores, with heads: the twin of core/decoders/chart.cc. Sums round to 32 bits, as they do there. */
import type { ChartOptions, ChartScores, Derivation } from "../decoder-types.js";
import { largest } from "../scoring/rows.js";
import { preorder, type Node } from "./derivation.js";
import { HpsgGrammar, leafExpression, Rule, RULES, valenceOf, VALENCES, type Expression } from "./grammar.js";
import { floorOfLikeliest } from "./span-floor.js";

const { fround } = Math;

/** These are costs in steps, where looking at a split costs one. */
const STEPS = { cell: 4, pair: 1, rules: 4, candidate: 12 };

type Beam = Required<ChartOptions>;

interface Item extends Node {
  score: number;
  expression: Expression;
  /** Items with the same head and valence compete for one slot. */
  slot: number;
  /** The daughters' places in their cells settle a tie. */
  order: number;
}

const slotOf = (expression: Expression): number => expression.head * VALENCES + valenceOf(expression);
const bestFirst = (a: Item, b: Item): number =>
  b.score - a.score || a.slot - b.slot || a.rule - b.rule || a.split - b.split || a.order - b.order;

class Chart {
  private readonly size: number;
  private readonly grammar: HpsgGrammar;
  /** The cells are [first leaf][last leaf], and each is sorted from the best item down. */
  private readonly cells: Item[][] = [];
  private readonly bestAttachments: Float32Array;
  private readonly bestAttachment: number;

  // The search that is under way.
  private beam: Beam = { width: 1, margin: 0, trees: 1, leastSpan: 0, steps: 0 };
  private steps = 0;

  // The cell that is being filled.
  private span = 0;
  private bestSpan = 0;
  private floor = 0;
  private bestComplete = 0;
  private hasChanged = false;
  private candidates: Item[] = [];
  private readonly slots = new Map<number, number>();

  constructor(
    traits: Uint8Array,
    private readonly scores: ChartScores,
  ) {
    this.size = traits.length;
    this.grammar = new HpsgGrammar(traits);
    this.bestAttachments = Float32Array.from({ length: this.size ** 2 }, (_, pair) =>
      largest(scores.attachments, pair * RULES, (pair + 1) * RULES),
    );
    this.bestAttachment = largest(this.bestAttachments);
  }

  /** Returns undefined if the steps run out. */
  parse(beam: Beam): Derivation[] | undefined {
    const { size, cells } = this;
    this.beam = beam;
    this.steps = 0;
    for (let last = 0; last < size; last++) {
      cells[last * size + last] = [
        { score: 0, expression: leafExpression(last), slot: 0, order: 0, rule: RULES, split: 0 },
      ];
      for (let first = last - 1; first >= 0; first--) {
        if (this.steps > beam.steps) return undefined;
        cells[first * size + last] = this.fill(first, last);
      }
    }
    const complete = cells[size - 1].filter(({ expression }) => !expression.awaitsConjunct);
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
    this.steps += STEPS.cell;
    if (this.bestSpan < this.beam.leastSpan && first > 0 && last > first + 1) return [];
    this.steps += last - first;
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
    const { size, cells, bestAttachments } = this;
    const lefts = cells[first * size + split - 1];
    const rights = cells[split * size + last];
    for (let l = 0; l < lefts.length; l++) {
      for (let r = 0; r < rights.length; r++) {
        const left = lefts[l];
        const right = rights[r];
        const inside = fround(left.score + right.score);
        if (!this.reaches(inside, this.bestAttachment)) break;
        this.steps += STEPS.pair;
        if (this.reaches(inside, bestAttachments[right.expression.head * size + left.expression.head]))
          this.tryRules(true, left, right, l * rights.length + r);
        if (this.reaches(inside, bestAttachments[left.expression.head * size + right.expression.head]))
          this.tryRules(false, left, right, l * rights.length + r);
      }
    }
    if (this.hasChanged) this.raiseFloor();
  }

  /** Once the beam is full, only what beats its last item, or the best complete one, is worth keeping. */
  private raiseFloor(): void {
    const { candidates, beam } = this;
    this.hasChanged = false;
    if (candidates.length < beam.width) return;
    this.steps += candidates.length;
    const ranked = candidates.map(({ score }) => score).sort((a, b) => b - a);
    this.floor = Math.max(this.floor, Math.min(ranked[beam.width - 1], this.bestComplete));
  }

  private tryRules(onLeft: boolean, left: Item, right: Item, order: number): void {
    const { scores, candidates, slots } = this;
    const [head, dependent] = onLeft ? [left.expression, right.expression] : [right.expression, left.expression];
    this.steps += STEPS.rules;
    const inside = fround(left.score + right.score);
    const attachment = (dependent.head * this.size + head.head) * RULES;
    for (let rule = onLeft ? 0 : Rule.specHead; rule < (onLeft ? Rule.specHead : RULES); rule++) {
      const score = fround(fround(inside + scores.spans[this.span + rule]) + scores.attachments[attachment + rule]);
      const expression = score < this.floor ? undefined : this.grammar.apply(rule, head, dependent);
      if (!expression) continue;
      const split = right.expression.first;
      const item = { score, expression, slot: slotOf(expression), order, rule, split, left, right };
      const rival = this.beam.trees > 1 ? undefined : slots.get(item.slot);
      if (rival !== undefined && score <= candidates[rival].score) continue;
      if (rival === undefined) slots.set(item.slot, candidates.length);
      candidates[rival ?? candidates.length] = item;
      this.steps += STEPS.candidate;
      this.hasChanged = true;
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
  { width = Infinity, margin = Infinity, trees = 1, leastSpan = -Infinity, steps = Infinity }: ChartOptions,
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
  const chart = new Chart(traits, scores);
  const beam = { width, margin: fround(margin), trees, leastSpan: fround(leastSpan), steps };
  const found =
    chart.parse(beam) ??
    chart.parse({
      ...beam,
      width: Math.min(width, Math.max(2, trees)),
      leastSpan: Math.max(beam.leastSpan, floorOfLikeliest(spans, traits.length)),
      steps: Math.floor(steps / 2),
    }) ??
    chart.parse({ ...beam, width: 2, leastSpan: Infinity, steps: Infinity });
  if (!found?.length) throw new RangeError("the grammar gives these leaves no tree");
  return found;
}
