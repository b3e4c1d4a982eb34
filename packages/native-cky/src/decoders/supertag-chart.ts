/** CKY over supertags: the twin of core/decoders/supertag_chart.cc, which explains the constants. */
import { mix } from "@hondo/collections";
import type { ExpansionModel, NamedCategories, SupertagParser, TaggedDerivation } from "../decoder-types.js";
import { largest } from "../scoring/rows.js";
import { preorder, type Node } from "./derivation.js";
import { headIsLeft, Rule, RULES } from "./grammar.js";
import { floorOfLikeliest } from "./span-floor.js";
import {
  abstractTags,
  combine,
  featuresOf,
  openRules,
  readSupertag,
  sameTag,
  type OpenRules,
  type Tag,
} from "./supertag.js";

const { fround } = Math;

const WIDTH = 5;
const FALLBACK_WIDTH = 2;
const TAG_WEIGHT = 2;
const SPAN_MODEL_WEIGHT = fround(0.2);
const UNLIKELY_SPAN = -6;
const FALLBACK_COST = 15;
const UNMET_COST = 3;
const UNSEEN = fround(1e-6);
const SHORT_SPAN = 8;
const GLUE_STEPS = 2000;
const FALLBACK_RULES = (1 << Rule.headMod) | (1 << Rule.modHead);
const STEPS = { cell: 4, pair: 2, rule: 1, item: 12 };

interface Search {
  fallback: boolean;
  leastSpan: number;
  steps: number;
}

interface Item extends Node {
  tag: Tag;
  abstracts: number[];
  open: OpenRules;
  score: number;
  role: number;
  head: number;
  left?: Item;
  right?: Item;
}

interface Expansions {
  named: NamedCategories;
  probabilities: ReadonlyMap<number, number>;
}

const penaliseUnmet = (score: number, tag: Tag): number => fround(score - UNMET_COST * featuresOf(tag).length);

class SupertagChart {
  steps = 0;
  /** The cells that end before this leaf are done. */
  private filled = 1;
  private readonly cells: Item[][];
  private beam: Item[] = [];
  private span?: Float32Array;
  private bestSpan = 0;

  constructor(
    private readonly leaves: readonly Item[][],
    private readonly model: Expansions,
    private readonly spans: Float32Array | undefined,
    private readonly search: Search,
  ) {
    this.cells = new Array<Item[]>(leaves.length ** 2).fill([]);
    leaves.forEach((items, leaf) => (this.cells[leaf * leaves.length + leaf] = items));
  }

  /** Returns undefined if the steps run out or there is no tree. With the fallback rules there always is one. */
  parse(): Item | undefined {
    for (; this.filled < this.leaves.length; this.filled++) {
      for (let first = this.filled - 1; first >= 0; first--) {
        if (this.steps > this.search.steps) return undefined;
        this.fill(first, this.filled);
      }
    }
    return this.best();
  }

  /** Joins from left to right, with the fallback rules, the phrases that `parse` found, and short ones beyond those. */
  glue(): Item | undefined {
    const size = this.leaves.length;
    for (let last = this.filled; last < size; last++) {
      const limit = this.steps + GLUE_STEPS;
      for (let first = last - 1; first > Math.max(0, last - SHORT_SPAN) && this.steps <= limit; first--)
        this.fill(first, last);
    }
    this.search.fallback = true;
    for (let last = 1; last < size; last++) this.glueAt(last);
    return this.best();
  }

  private best(): Item | undefined {
    const whole = this.cells[this.leaves.length - 1].filter(
      ({ tag }) => this.search.fallback || featuresOf(tag).length === 0,
    );
    return whole.sort((a, b) => penaliseUnmet(b.score, b.tag) - penaliseUnmet(a.score, a.tag)).at(0);
  }

  private get width(): number {
    return this.search.fallback ? FALLBACK_WIDTH : WIDTH;
  }

  private get floor(): number {
    return this.beam.length < this.width ? -Infinity : this.beam[this.beam.length - 1].score;
  }

  private fill(first: number, last: number): void {
    if (this.startCell(first, last) < this.search.leastSpan && first > 0) return;
    for (let split = last; split > first; split--) this.trySplit(first, split, last);
    this.cells[first * this.leaves.length + last] = this.beam;
  }

  /** The last leaf alone ensures an item. Then come the longest phrases that end there, while the steps last. */
  private glueAt(last: number): void {
    const limit = this.steps + GLUE_STEPS;
    this.startCell(0, last);
    this.trySplit(0, last, last);
    for (let split = 1; split < last && this.steps <= limit; split++) this.trySplit(0, split, last);
    this.cells[last] = this.beam;
  }

  /** Starts a cell, and returns the score of its best rule. */
  private startCell(first: number, last: number): number {
    const at = (first * this.leaves.length + last) * RULES;
    this.steps += STEPS.cell;
    this.beam = [];
    this.span = this.spans?.subarray(at, at + RULES);
    return (this.bestSpan = this.span ? largest(this.span) : 0);
  }

  private trySplit(first: number, split: number, last: number): void {
    const size = this.leaves.length;
    this.steps++;
    for (const left of this.cells[first * size + split - 1]) {
      for (const right of this.cells[split * size + last]) {
        if (fround(fround(left.score + right.score) + this.bestSpan) <= this.floor) break;
        this.steps += STEPS.pair;
        const rules = (left.open.asLeft & right.open.asRight) | (this.search.fallback ? FALLBACK_RULES : 0);
        for (let rule = 0; rule < RULES; rule++) if ((rules >> rule) & 1) this.tryRule(rule, left, right, split);
      }
    }
  }

  private tryRule(rule: number, left: Item, right: Item, split: number): void {
    const { span, model } = this;
    const [head, dependent] = headIsLeft(rule) ? [left, right] : [right, left];
    let score = fround(fround(left.score + right.score) + (span?.[rule] ?? 0));
    if (score <= this.floor) return;
    this.steps += STEPS.rule;
    const made = combine(rule, head.tag, dependent.tag, model.named);
    if (!made && !(this.search.fallback && (rule === Rule.headMod || rule === Rule.modHead))) return;
    const tag = made?.tag ?? { ...head.tag, rule };
    const abstracts = abstractTags(tag);
    if (made) {
      const [a, b, c] = abstracts.map(
        (mother, i) =>
          model.probabilities.get(mix(mix(mix(mother, rule), left.abstracts[i]), right.abstracts[i])) ?? UNSEEN,
      );
      const logProbability = fround(Math.log(fround((fround(a + b) / 2) * c)));
      score = fround(score + fround((span ? SPAN_MODEL_WEIGHT : 1) * logProbability));
    } else {
      // The fallback rules have no span score, so they take the best one on their side.
      if (span) {
        const best = rule === Rule.headMod ? largest(span, 0, Rule.specHead) : largest(span, Rule.specHead);
        score = fround(score + fround(best - span[rule]));
      }
      score = fround(score - FALLBACK_COST);
      if (score <= this.floor) return;
      score = penaliseUnmet(score, dependent.tag);
    }
    this.offer({ tag, abstracts, score, rule, role: made?.role ?? 0, split, left, right, head: head.head });
  }

  /** The beam is sorted from the best down, and holds one item for each tag. */
  private offer(item: Omit<Item, "open">): void {
    this.steps += STEPS.item;
    const same = this.beam.find(({ tag }) => sameTag(tag, item.tag));
    if (item.score <= this.floor || (same && same.score >= item.score)) return;
    const others = this.beam.filter((other) => other !== same);
    const added = { ...item, open: openRules(item.tag, this.model.named) };
    this.beam = [...others, added].sort((a, b) => b.score - a.score).slice(0, this.width);
  }
}

function derivationOf(root: Item, size: number): TaggedDerivation {
  const categories = new Int32Array(size);
  const roles = new Int32Array(size);
  const pending = [root];
  for (let item = pending.pop(); item; item = pending.pop()) {
    categories[item.head] = item.tag.category;
    if (!item.left || !item.right) continue;
    roles[(headIsLeft(item.rule) ? item.right : item.left).head] = item.role;
    pending.push(item.left, item.right);
  }
  return { phrases: preorder(root), categories, roles };
}

/** Each search is narrower than the one before, and runs only if that one found no tree within its steps. */
function bestItem(
  leaves: readonly Item[][],
  model: Expansions,
  spans: Float32Array | undefined,
  steps: number,
): Item | undefined {
  const attempt = (leastSpan: number, most: number): { found?: Item; strict: SupertagChart } => {
    const strict = new SupertagChart(leaves, model, spans, { fallback: false, leastSpan, steps: most });
    const found =
      strict.parse() ??
      new SupertagChart(leaves, model, spans, { fallback: true, leastSpan, steps: most - strict.steps }).parse();
    return { found, strict };
  };
  let last = attempt(UNLIKELY_SPAN, steps);
  if (!last.found && spans)
    last = attempt(Math.max(UNLIKELY_SPAN, floorOfLikeliest(spans, leaves.length)), Math.floor(steps / 2));
  return last.found ?? last.strict.glue();
}

export function supertagParser({ named, keys, probabilities }: ExpansionModel): SupertagParser {
  const model = { named, probabilities: new Map(Array.from(keys, (key, entry) => [key, probabilities[entry]])) };
  return {
    parse({ counts, supertags, logProbabilities }, spans, steps = Infinity) {
      let next = 0;
      const leaves = Array.from(counts, (length, head) =>
        Array.from({ length }, (): Item => {
          const tag = readSupertag(supertags, next);
          const score = (spans ? 1 : TAG_WEIGHT) * logProbabilities[next++];
          const open = openRules(tag, named);
          return { tag, abstracts: abstractTags(tag), open, score, rule: 0, role: 0, split: 0, head };
        }),
      );
      const root = bestItem(leaves, model, spans, steps);
      if (!root) throw new RangeError("the supertags' scores are not finite");
      return derivationOf(root, leaves.length);
    },
  };
}
