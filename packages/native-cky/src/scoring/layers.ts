/** The layers of a network in TypeScript: the twin of core/network/graph.cc. It lets the event loop turn every few milliseconds. */
import { Pacer } from "@hondo/io";
import { NORM_EPSILON } from "../architecture.js";
import type { NetworkSpec, StoredParameter } from "../network.js";
import { embed, namedParameters, readContext } from "./embedding.js";
import { multiplyInt8 } from "./int8-product.js";
import { lstmStep, normalise } from "./rows.js";
import { matrix, rowOf, startsOf, type Matrix, type ScorerInput } from "./scorer.js";

const ROWS_AT_ONCE = 16;

export const relu = (x: Matrix): Matrix => ({ ...x, values: x.values.map((value) => Math.max(0, value)) });

/** The first half of `out` is relu(a + b), and the second a * b. */
export function combine(a: Float32Array, b: Float32Array, out: Float32Array): void {
  for (let i = 0; i < out.length; i++) out[i] = i < out.length >> 1 ? Math.max(0, a[i] + b[i]) : a[i] * b[i];
}

export class Layers {
  readonly parameter: (name: string) => StoredParameter;
  private readonly pacer = new Pacer();

  constructor(
    readonly network: NetworkSpec,
    private readonly parameters: readonly StoredParameter[],
  ) {
    this.parameter = namedParameters(network, parameters);
  }

  /** Gives the vector of each row, after the layers over words. */
  async words({ lengths, features, context }: ScorerInput): Promise<Matrix> {
    const { network, parameters } = this;
    const input = await this.input(embed(network, parameters, features), context);
    return this.stack(input, lengths, "words", network.wordLayers);
  }

  async linear(x: Matrix, name: string): Promise<Matrix> {
    const weights = this.parameter(`${name}.weights`);
    const bias = this.parameter(`${name}.bias`).floats;
    const y = matrix(x.rows, bias.length);
    for (let first = 0; first < x.rows; first += ROWS_AT_ONCE) {
      const block = { ...x, rows: Math.min(ROWS_AT_ONCE, x.rows - first), values: x.values.subarray(first * x.cols) };
      y.values.set(multiplyInt8(block, weights, bias).values, first * y.cols);
      if (this.pacer.isDue) await this.pacer.pause();
    }
    return y;
  }

  private async lstm(x: Matrix, lengths: Int32Array, name: string, isBackward: boolean, y: Matrix): Promise<void> {
    const { hidden } = this.network;
    const gates = await this.linear(x, name);
    const weights = this.parameter(`${name}.recurrent`);
    const starts = startsOf(lengths);
    for (const [sentence, length] of lengths.entries()) {
      const state = matrix(1, hidden);
      const cell = new Float32Array(hidden);
      for (let step = 0; step < length; step++) {
        const row = starts[sentence] + (isBackward ? length - 1 - step : step);
        lstmStep(rowOf(gates, row), multiplyInt8(state, weights).values, cell, state.values);
        rowOf(y, row).set(state.values, isBackward ? hidden : 0);
        if (this.pacer.isDue) await this.pacer.pause();
      }
    }
  }

  /** y becomes x + y, which a network with a context also normalises. */
  private addResidual(x: Matrix, y: Matrix): Matrix {
    x.values.forEach((value, i) => (y.values[i] += value));
    for (let row = 0; this.network.context && row < y.rows; row++) normalise(rowOf(y, row), NORM_EPSILON);
    return y;
  }

  private async input(embedded: Matrix, context: ScorerInput["context"]): Promise<Matrix> {
    const read = readContext(this.network, embedded.rows, context);
    if (!read) return embedded;
    return this.addResidual(await this.linear(embedded, "input.tables"), await this.linear(read, "input.context"));
  }

  /** A layer whose input has the size of its output adds to that input. */
  async stack(input: Matrix, lengths: Int32Array, name: string, count: number): Promise<Matrix> {
    let x = input;
    for (let layer = 0; layer < count; layer++) {
      const y = matrix(x.rows, 2 * this.network.hidden);
      await this.lstm(x, lengths, `${name}.${layer}.forward`, false, y);
      await this.lstm(x, lengths, `${name}.${layer}.backward`, true, y);
      x = y.cols === x.cols ? this.addResidual(x, y) : y;
    }
    return x;
  }
}
