/** The heads of a network in TypeScript: the twin of core/network/network.cc. */
import type { Ranking } from "../analysis.js";
import { LEAF_KINDS } from "../architecture.js";
import type { LikelyHeads, SpanClasses } from "../decoder-types.js";
import type { NetworkSpec, StoredParameter } from "../network.js";
import { addTableRow, distanceClass } from "./embedding.js";
import { combine, Layers, relu } from "./layers.js";
import { rankingOf } from "./ranking.js";
import { largest } from "./rows.js";
import {
  concatFloats,
  isAlwaysFilled,
  matrix,
  rowOf,
  startsOf,
  type Encoding,
  type Matrix,
  type PairOptions,
  type Scorer,
} from "./scorer.js";

const PAIRS_AT_ONCE = 4096;

class Int8Encoding implements Encoding {
  private encoded?: Promise<Matrix>;
  /** A pair head is asked many times, and its two sides stay the same. */
  private readonly sides = new Map<string, Promise<Matrix[]>>();

  constructor(
    private readonly layers: Layers,
    private readonly lengths: Int32Array,
    private readonly encode: () => Promise<Matrix>,
  ) {}

  private vectors(): Promise<Matrix> {
    return (this.encoded ??= this.encode());
  }

  private async linear(name: string): Promise<Matrix> {
    return this.layers.linear(await this.vectors(), name);
  }

  async read(rows: Int32Array): Promise<Float32Array> {
    const x = await this.vectors();
    return concatFloats(Array.from(rows, (row) => rowOf(x, row)));
  }

  async tokens(head: string): Promise<Matrix> {
    const { layers } = this;
    const hidden = relu(await this.linear(`${head}.first`));
    const hasInner = layers.network.heads.some(({ name, inner }) => name === head && inner);
    return layers.linear(hasInner ? relu(await layers.linear(hidden, `${head}.second`)) : hidden, `${head}.output`);
  }

  async rankTokens(head: string): Promise<Ranking> {
    return rankingOf(await this.tokens(head));
  }

  async arcs(head: string, sentences: Iterable<number> = this.lengths.keys()): Promise<Float32Array[]> {
    const dependents = await this.tokens(head);
    const governors = relu(await this.linear(`${head}.second`));
    const bias = this.layers.parameter(`${head}.distances`).floats;
    const starts = startsOf(this.lengths);
    return Array.from(sentences, (sentence) => {
      const size = this.lengths[sentence];
      return new Float32Array(size * size).map((_, arc) => {
        const dependent = rowOf(dependents, starts[sentence] + Math.floor(arc / size));
        const governor = rowOf(governors, starts[sentence] + (arc % size));
        let score = bias[distanceClass(Math.floor(arc / size), arc % size)];
        for (let k = 0; k < dependent.length; k++) score += dependent[k] * governor[k];
        return score;
      });
    });
  }

  async likelyHeads(head: string, count: number): Promise<LikelyHeads> {
    const heads: number[] = [];
    const scores: number[] = [];
    for (const [sentence, arcs] of (await this.arcs(head)).entries()) {
      const size = this.lengths[sentence];
      for (let word = 0; word < size; word++) {
        const row = arcs.subarray(word * size, (word + 1) * size);
        const order = [...row.keys()].sort((a, b) => row[b] - row[a]);
        for (let i = 0; i < count; i++) {
          heads.push(i < size ? order[i] : -1);
          scores.push(i < size ? row[order[i]] : 0);
        }
      }
    }
    return { count, heads: Int32Array.from(heads), scores: Float32Array.from(scores) };
  }

  async pairs(head: string, pairs: Int32Array, paths?: Int32Array): Promise<Matrix> {
    const { layers } = this;
    const sides =
      this.sides.get(head) ?? Promise.all(["first", "second"].map((side) => this.linear(`${head}.${side}`)));
    this.sides.set(head, sides);
    const [first, second] = await sides;
    const scores = matrix(pairs.length / 2, layers.parameter(`${head}.output.bias`).floats.length);
    const slots = (paths?.length ?? 0) / scores.rows;
    for (let from = 0; from < scores.rows; from += PAIRS_AT_ONCE) {
      const hidden = matrix(Math.min(PAIRS_AT_ONCE, scores.rows - from), first.cols);
      for (let pair = from; pair < from + hidden.rows; pair++) {
        const out = rowOf(hidden, pair - from);
        combine(rowOf(first, pairs[2 * pair]), rowOf(second, pairs[2 * pair + 1]), out);
        for (const id of paths?.subarray(pair * slots, (pair + 1) * slots) ?? [])
          addTableRow(layers.parameter(`${head}.paths`), id, out);
      }
      const { values } = await layers.linear(paths ? relu(hidden) : hidden, `${head}.output`);
      scores.values.set(values, from * scores.cols);
    }
    return scores;
  }

  async rankPairs(head: string, pairs: Int32Array, { paths, skipsFirst }: PairOptions = {}): Promise<Ranking> {
    const scores = await this.pairs(head, pairs, paths);
    for (let pair = 0; skipsFirst && pair < scores.rows; pair++) scores.values[pair * scores.cols] = -Infinity;
    return rankingOf(scores);
  }

  async spans(head: string, margin: number): Promise<SpanClasses[]> {
    const starts = startsOf(this.lengths);
    const found: SpanClasses[] = [];
    for (const [sentence, length] of this.lengths.entries()) {
      const base = starts[sentence] + 1;
      const size = length - 1;
      const pairs: number[] = [];
      for (let first = 0; first < size; first++)
        for (let last = first + 1; last < size; last++) pairs.push(base + first, base + last);
      const scores = await this.pairs(head, Int32Array.from(pairs));
      const places: number[] = [];
      const kept: Float32Array[] = [];
      for (let span = 0; span < scores.rows; span++) {
        const first = pairs[2 * span] - base;
        const last = pairs[2 * span + 1] - base;
        const row = rowOf(scores, span);
        const lead = Math.fround(row[row.length - 1] - largest(row, 0, row.length - 1));
        if (lead > margin && !isAlwaysFilled(first, last)) continue;
        places.push(first * size + last);
        kept.push(row);
      }
      found.push({ places: Int32Array.from(places), classes: concatFloats(kept) });
    }
    return found;
  }

  /** A leaf is the mean of its first and last word, plus a vector for its kind. */
  leaves(leaves: Int32Array, lengths: Int32Array): Encoding {
    const { layers } = this;
    return new Int8Encoding(layers, lengths, async () => {
      const x = await this.vectors();
      const kinds = { rows: LEAF_KINDS, cols: x.cols, values: layers.parameter("leaves.kinds").floats };
      const y = matrix(leaves.length / 2, x.cols);
      for (let leaf = 0; leaf < y.rows; leaf++) {
        const [first, words] = leaves.subarray(2 * leaf);
        const out = rowOf(y, leaf);
        out.set(rowOf(kinds, Math.min(words, LEAF_KINDS - 1)));
        for (const row of [first, first + Math.max(words, 1) - 1])
          rowOf(x, row).forEach((value, i) => (out[i] += value / 2));
      }
      return layers.stack(y, lengths, "leaves", layers.network.leafLayers);
    });
  }

  release(): void {
    this.encoded = undefined;
    this.sides.clear();
  }
}

export function int8Scorer(network: NetworkSpec, parameters: readonly StoredParameter[]): Scorer {
  const layers = new Layers(network, parameters);
  return { encode: (input) => new Int8Encoding(layers, input.lengths, () => layers.words(input)) };
}
