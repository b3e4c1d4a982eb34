/** The forward pass in TypeScript: the twin of core/network. It lets the event loop turn every few milliseconds. */
import { LEAF_KINDS, NORM_EPSILON } from "../architecture.js";
import type { NetworkSpec, StoredParameter } from "../network.js";
import { addTableRow, distanceClass, embed, namedParameters, readContext } from "./embedding.js";
import { multiplyInt8 } from "./int8-product.js";
import { lstmStep, normalise } from "./rows.js";
import { matrix, rowOf, startsOf, type Encoding, type Matrix, type Scorer } from "./scorer.js";

const TURN_MS = 10;
const ROWS_AT_ONCE = 16;

const relu = (x: Matrix): Matrix => ({ ...x, values: x.values.map((value) => Math.max(0, value)) });

class Layers {
  private turnEnds = 0;

  constructor(
    readonly network: NetworkSpec,
    readonly parameter: (name: string) => StoredParameter,
  ) {}

  private async pause(): Promise<void> {
    if (performance.now() < this.turnEnds) return;
    await new Promise((resolve) => (typeof setImmediate === "function" ? setImmediate(resolve) : setTimeout(resolve)));
    this.turnEnds = performance.now() + TURN_MS;
  }

  async linear(x: Matrix, name: string): Promise<Matrix> {
    const [weights, { floats: bias }] = [this.parameter(`${name}.weights`), this.parameter(`${name}.bias`)];
    const y = matrix(x.rows, bias.length);
    for (let first = 0; first < x.rows; first += ROWS_AT_ONCE) {
      const some = { ...x, rows: Math.min(ROWS_AT_ONCE, x.rows - first), values: x.values.subarray(first * x.cols) };
      y.values.set(multiplyInt8(some, weights, bias).values, first * y.cols);
      await this.pause();
    }
    return y;
  }

  private async lstm(x: Matrix, lengths: Int32Array, name: string, isBackward: boolean, y: Matrix): Promise<void> {
    const { hidden } = this.network;
    const [gates, weights, starts] = [
      await this.linear(x, name),
      this.parameter(`${name}.recurrent`),
      startsOf(lengths),
    ];
    for (const [sentence, length] of lengths.entries()) {
      const [state, cell] = [matrix(1, hidden), new Float32Array(hidden)];
      for (let step = 0; step < length; step++) {
        const row = starts[sentence] + (isBackward ? length - 1 - step : step);
        lstmStep(rowOf(gates, row), multiplyInt8(state, weights).values, cell, state.values);
        rowOf(y, row).set(state.values, isBackward ? hidden : 0);
        await this.pause();
      }
    }
  }

  /** y becomes x + y, which a network with a context also normalises. */
  private addTo(x: Matrix, y: Matrix): Matrix {
    x.values.forEach((value, i) => (y.values[i] += value));
    for (let row = 0; this.network.context && row < y.rows; row++) normalise(rowOf(y, row), NORM_EPSILON);
    return y;
  }

  async input(embedded: Matrix, context?: Int8Array): Promise<Matrix> {
    const read = readContext(this.network, embedded.rows, context);
    if (!read) return embedded;
    return this.addTo(await this.linear(embedded, "input.tables"), await this.linear(read, "input.context"));
  }

  /** A layer whose input has the size of its output adds to that input. */
  async stack(input: Matrix, lengths: Int32Array, name: string, count: number): Promise<Encoding> {
    let x = input;
    for (let layer = 0; layer < count; layer++) {
      const y = matrix(x.rows, 2 * this.network.hidden);
      await this.lstm(x, lengths, `${name}.${layer}.forward`, false, y);
      await this.lstm(x, lengths, `${name}.${layer}.backward`, true, y);
      x = y.cols === x.cols ? this.addTo(x, y) : y;
    }
    return new Heads(this, x, lengths);
  }
}

class Heads implements Encoding {
  /** A pair head is asked many times, and its two sides stay the same. */
  private readonly sides = new Map<string, Promise<Matrix[]>>();

  constructor(
    private readonly layers: Layers,
    private readonly x: Matrix,
    private readonly lengths: Int32Array,
  ) {}

  vectors(): Promise<Matrix> {
    return Promise.resolve(this.x);
  }

  async tokens(head: string): Promise<Matrix> {
    const { layers } = this;
    const hidden = relu(await layers.linear(this.x, `${head}.first`));
    const hasInner = layers.network.heads.some(({ name, inner }) => name === head && inner);
    return layers.linear(hasInner ? relu(await layers.linear(hidden, `${head}.second`)) : hidden, `${head}.output`);
  }

  async arcs(head: string): Promise<Float32Array[]> {
    const [dependents, governors] = [await this.tokens(head), relu(await this.layers.linear(this.x, `${head}.second`))];
    const [{ floats: bias }, starts] = [this.layers.parameter(`${head}.distances`), startsOf(this.lengths)];
    return Array.from(this.lengths, (size, sentence) =>
      new Float32Array(size * size).map((_, arc) => {
        const [i, j] = [Math.floor(arc / size), arc % size];
        const [a, b] = [rowOf(dependents, starts[sentence] + i), rowOf(governors, starts[sentence] + j)];
        let score = bias[distanceClass(i, j)];
        for (let k = 0; k < a.length; k++) score += a[k] * b[k];
        return score;
      }),
    );
  }

  async pairs(head: string, pairs: Int32Array, paths?: Int32Array): Promise<Matrix> {
    const sides =
      this.sides.get(head) ??
      Promise.all(["first", "second"].map((side) => this.layers.linear(this.x, `${head}.${side}`)));
    this.sides.set(head, sides);
    const [first, second] = await sides;
    const hidden = matrix(pairs.length / 2, first.cols);
    for (let pair = 0; pair < hidden.rows; pair++) {
      const [a, b, out] = [rowOf(first, pairs[2 * pair]), rowOf(second, pairs[2 * pair + 1]), rowOf(hidden, pair)];
      for (let i = 0; i < out.length; i++) out[i] = i < out.length >> 1 ? Math.max(0, a[i] + b[i]) : a[i] * b[i];
    }
    paths?.forEach((id, i) => {
      addTableRow(
        this.layers.parameter(`${head}.paths`),
        id,
        rowOf(hidden, Math.floor((i * hidden.rows) / paths.length)),
      );
    });
    return this.layers.linear(paths ? relu(hidden) : hidden, `${head}.output`);
  }

  /** A leaf is the mean of its first and last word, plus a vector for its kind. */
  leaves(leaves: Int32Array, lengths: Int32Array): Promise<Encoding> {
    const { x, layers } = this;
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
  }
}

export function int8Scorer(network: NetworkSpec, parameters: readonly StoredParameter[]): Scorer {
  const layers = new Layers(network, namedParameters(network, parameters));
  return {
    async encode(features, lengths, use, context) {
      const input = await layers.input(embed(network, parameters, features), context);
      return use(await layers.stack(input, lengths, "words", network.wordLayers));
    },
    resume: (vectors, lengths, use) => use(new Heads(layers, vectors, lengths)),
  };
}
