/** CKY over supertags: the twin of core/decoders/supertag_chart.cc, which explains the constants. */
import type {
  ExpansionModel,
  NamedCategories,
  SupertagChoices,
  SupertagParser,
  TaggedDerivation,
} from "../decoder-types.js";
import { mix } from "../hashing.js";
import { largest } from "../scoring/rows.js";
import { LONG_SENTENCE, preorder, type Node } from "./derivation.js";
import { headIsLeft, Rule, RULES } from "./grammar.js";
import { abstractTags, combine, featuresOf, readSupertag, sameTag, type Tag } from "./supertag.js";

const { fround } = Math;

const [WIDTH, FALLBACK_WIDTH] = [5, 2];
const [TAG_WEIGHT, SPAN_MODEL_WEIGHT, UNLIKELY_SPAN] = [2, fround(0.2), -6];
const [FALLBACK_COST, UNMET_COST, UNSEEN] = [15, 3, fround(1e-6)];

interface Item extends Node {
  tag: Tag;
  abstracts: number[];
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

const lessUnmet = (score: number, tag: Tag): number => fround(score - UNMET_COST * featuresOf(tag).length);

class SupertagChart {
  private readonly width: number;
  private readonly cells: Item[][] = [];
  private beam: Item[] = [];
  private span?: Float32Array;

  constructor(
    private readonly leaves: readonly Item[][],
    private readonly model: Expansions,
    private readonly spans: Float32Array | undefined,
    private readonly fallback: boolean,
  ) {
    this.width = leaves.length > LONG_SENTENCE ? 1 : fallback ? FALLBACK_WIDTH : WIDTH;
  }

  /** Undefined if there is no tree, which cannot be with the fallback rules. */
  parse(): Item | undefined {
    const size = this.leaves.length;
    for (let last = 0; last < size; last++) {
      this.cells[last * size + last] = this.leaves[last];
      for (let first = last - 1; first >= 0; first--) this.cells[first * size + last] = this.fill(first, last);
    }
    const whole = this.cells[size - 1].filter(({ tag }) => this.fallback || featuresOf(tag).length === 0);
    return whole.sort((a, b) => lessUnmet(b.score, b.tag) - lessUnmet(a.score, a.tag)).at(0);
  }

  private get floor(): number {
    return this.beam.length < this.width ? -Infinity : this.beam[this.beam.length - 1].score;
  }

  private fill(first: number, last: number): Item[] {
    const size = this.leaves.length;
    this.beam = [];
    this.span = this.spans?.subarray((first * size + last) * RULES, (first * size + last + 1) * RULES);
    const bestSpan = this.span ? largest(this.span) : 0;
    if (bestSpan < UNLIKELY_SPAN && first > 0) return [];
    for (let split = last; split > first; split--) {
      for (const left of this.cells[first * size + split - 1]) {
        for (const right of this.cells[split * size + last]) {
          if (fround(fround(left.score + right.score) + bestSpan) <= this.floor) break;
          for (let rule = 0; rule < RULES; rule++) this.tryRule(rule, left, right, split);
        }
      }
    }
    return this.beam;
  }

  private tryRule(rule: number, left: Item, right: Item, split: number): void {
    const { span, model } = this;
    const [head, dependent] = headIsLeft(rule) ? [left, right] : [right, left];
    let score = fround(fround(left.score + right.score) + (span?.[rule] ?? 0));
    if (score <= this.floor) return;
    const made = combine(rule, head.tag, dependent.tag, model.named);
    if (!made && !(this.fallback && (rule === Rule.headMod || rule === Rule.modHead))) return;
    const tag = made?.tag ?? { ...head.tag, rule };
    const abstracts = abstractTags(tag);
    if (made) {
      const [a, b, c] = abstracts.map(
        (mother, i) =>
          model.probabilities.get(mix(mix(mix(mother, rule), left.abstracts[i]), right.abstracts[i])) ?? UNSEEN,
      );
      score = fround(
        score + fround((span ? SPAN_MODEL_WEIGHT : 1) * fround(Math.log(fround((fround(a + b) / 2) * c)))),
      );
    } else {
      if (span)
        score = fround(
          score +
            fround(
              (rule === Rule.headMod ? largest(span, 0, Rule.specHead) : largest(span, Rule.specHead)) - span[rule],
            ),
        );
      score = lessUnmet(fround(score - FALLBACK_COST), dependent.tag);
    }
    this.offer({ tag, abstracts, score, rule, role: made?.role ?? 0, split, left, right, head: head.head });
  }

  /** The beam is sorted from the best down, and holds one item for each tag. */
  private offer(item: Item): void {
    const same = this.beam.find(({ tag }) => sameTag(tag, item.tag));
    if (item.score <= this.floor || (same && same.score >= item.score)) return;
    this.beam = [...this.beam.filter((other) => other !== same), item]
      .sort((a, b) => b.score - a.score)
      .slice(0, this.width);
  }
}

function derivationOf(root: Item, size: number): TaggedDerivation {
  const [categories, roles] = [new Int32Array(size), new Int32Array(size)];
  const pending = [root];
  for (let item = pending.pop(); item; item = pending.pop()) {
    categories[item.head] = item.tag.category;
    if (!item.left || !item.right) continue;
    roles[(headIsLeft(item.rule) ? item.right : item.left).head] = item.role;
    pending.push(item.left, item.right);
  }
  return { phrases: preorder(root), categories, roles };
}

export function supertagParser({ named, keys, probabilities }: ExpansionModel): SupertagParser {
  const model = { named, probabilities: new Map(Array.from(keys, (key, entry) => [key, probabilities[entry]])) };
  return {
    parse({ counts, supertags, logProbabilities }: SupertagChoices, spans) {
      let next = 0;
      const leaves = Array.from(counts, (length, head) =>
        Array.from({ length }, (): Item => {
          const [tag, score] = [readSupertag(supertags, next), logProbabilities[next++]];
          return {
            tag,
            abstracts: abstractTags(tag),
            score: (spans ? 1 : TAG_WEIGHT) * score,
            rule: 0,
            role: 0,
            split: 0,
            head,
          };
        }),
      );
      const root =
        new SupertagChart(leaves, model, spans, false).parse() ?? new SupertagChart(leaves, model, spans, true).parse();
      if (!root) throw new RangeError("the supertags' scores are not finite");
      return derivationOf(root, leaves.length);
    },
  };
}
