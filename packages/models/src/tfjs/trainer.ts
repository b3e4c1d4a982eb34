/**
 * Trains through TensorFlow.js, which computes the gradients. The weights and Adam's moments stay in ordinary memory,
 * laid out as in core/training/trainer.cc, so a checkpoint passes between the back ends.
 */
import { setImmediate } from "node:timers/promises";
import type { NetworkSpec, ParameterShape, Shard, StepOptions, Trainer, TrainerState } from "@hondo/native-cky";
import { forEachFeature, inputSizeOf, matrix, parameterShapes, rowOf } from "@hondo/native-cky/internal";
import { seeded } from "@hondo/text/internal";
import type { Tensor } from "@tensorflow/tfjs";
import { Graph } from "./graph.js";
import { Layout } from "./layout.js";
import type { Library } from "./library.js";
import { shardLoss } from "./loss.js";

const [BETA1, BETA2, LARGEST_NORM, TABLE_RATE] = [0.9, 0.98, 2, 3];

const copied = ({ weights, mean, variance }: TrainerState): TrainerState => ({
  weights: weights.slice(),
  mean: mean.slice(),
  variance: variance.slice(),
});

export class TfjsTrainer implements Trainer {
  private readonly shapes: ParameterShape[];
  private readonly gradient: Float32Array;
  private current: TrainerState;

  constructor(
    private readonly tf: Library,
    private readonly network: NetworkSpec,
    seed: number,
  ) {
    this.shapes = parameterShapes(network);
    const zeros = (): Float32Array =>
      new Float32Array(this.shapes.reduce((size, { rows, cols }) => size + rows * cols, 0));
    this.gradient = zeros();
    this.current = { weights: zeros(), mean: zeros(), variance: zeros() };
    const random = seeded(seed);
    for (const shape of this.shapes.filter(({ quantised }) => quantised)) {
      const limit = this.isTable(shape) ? 0.05 : 1.2 / Math.sqrt(shape.cols);
      for (let i = 0; i < shape.rows * shape.cols; i++)
        this.current.weights[shape.offset + i] = (2 * random() - 1) * limit;
    }
  }

  state(): TrainerState {
    return copied(this.current);
  }

  restore(state: TrainerState): void {
    if ([state.weights, state.mean, state.variance].some(({ length }) => length !== this.gradient.length))
      throw new RangeError("the state has the wrong size");
    this.current = copied(state);
  }

  async step(shards: Shard[], options: StepOptions): Promise<number> {
    let loss = 0;
    for (const [i, shard] of shards.entries()) {
      await setImmediate();
      loss += this.learn(shard, options, i);
    }
    const norm = Math.sqrt(this.gradient.reduce((sum, value) => sum + value * value, 0));
    if (!Number.isFinite(norm)) throw new Error("training diverged. Lower the learning rate");
    for (const shape of this.shapes) this.update(shape, options, LARGEST_NORM / Math.max(norm, LARGEST_NORM));
    this.gradient.fill(0);
    return loss;
  }

  private isTable(shape: ParameterShape): boolean {
    return this.shapes.indexOf(shape) < this.network.tables.length || shape.name.endsWith(".paths");
  }

  /** Adds a shard's gradient, and returns its loss. The tables of the input are large and sparse, and never become tensors. */
  private learn(shard: Shard, { dropout: rate, seed, step }: StepOptions, index: number): number {
    const { tf, network, shapes, gradient } = this;
    const { weights } = this.current;
    const layout = new Layout(shard.lengths);
    const input = matrix(layout.rows, inputSizeOf(network));
    const forEachNumber = (
      values: Float32Array,
      visit: (row: Float32Array, column: number, weight: number, table: number) => void,
    ): void => {
      forEachFeature(network, shard.features, (row, table, id, column) => {
        const [{ offset, cols }, target] = [shapes[table], rowOf({ ...input, values }, row)];
        for (let i = 0; i < cols; i++) visit(target, column + i, offset + id * cols + i, table);
      });
    };
    forEachNumber(input.values, (row, column, weight) => (row[column] += weights[weight]));

    const dense = shapes.slice(network.tables.length);
    return tf.tidy(() => {
      const tensors = dense.map(({ offset, rows, cols }) =>
        tf.tensor2d(weights.slice(offset, offset + rows * cols), [rows, cols]),
      );
      const named = new Map<string, Tensor>(dense.map(({ name }, i) => [name, tensors[i]]));
      const graph = new Graph(tf, network, (name) => named.get(name) as Tensor, {
        rate,
        random: seeded(seed, step, index),
      });
      const x = graph.tensorOf(input);
      // A head that the shard has no answers for gets no gradient.
      const { value, grads } = tf
        .engine()
        .gradients(() => shardLoss(tf, graph, network, shard, x, layout), [x, ...tensors], undefined, true);
      const [dx, ...others] = (grads as (Tensor | undefined)[]).map(
        (one) => one?.dataSync<"float32">() ?? new Float32Array(),
      );
      forEachNumber(
        dx,
        (row, column, weight, table) => (gradient[weight] += network.tables[table].frozen ? 0 : row[column]),
      );
      others.forEach((own, id) => {
        for (let i = 0; i < own.length; i++) gradient[dense[id].offset + i] += own[i];
      });
      return value.dataSync()[0];
    });
  }

  /** AdamW. A table's row is updated only when it was used. */
  private update(shape: ParameterShape, { rate, weightDecay, step }: StepOptions, scale: number): void {
    const [{ gradient }, { weights, mean, variance }, isTable] = [this, this.current, this.isTable(shape)];
    const pace = (rate * (isTable ? TABLE_RATE : 1) * Math.sqrt(1 - BETA2 ** step)) / (1 - BETA1 ** step);
    const keep = shape.quantised ? 1 - rate * weightDecay : 1;
    for (let from = shape.offset; from < shape.offset + shape.rows * shape.cols; from += shape.cols) {
      if (isTable && gradient.subarray(from, from + shape.cols).every((value) => value === 0)) continue;
      for (let i = from; i < from + shape.cols; i++) {
        const slope = gradient[i] * scale;
        mean[i] = BETA1 * mean[i] + (1 - BETA1) * slope;
        variance[i] = BETA2 * variance[i] + (1 - BETA2) * slope * slope;
        weights[i] = weights[i] * keep - (pace * mean[i]) / (Math.sqrt(variance[i]) + 1e-8);
      }
    }
  }
}
