/** The forward pass in TensorFlow.js, which scoring and training share. */
import type { NetworkSpec } from "@hondo/native-cky";
import { distanceClass, LEAF_KINDS, NORM_EPSILON, readContext, type Matrix } from "@hondo/native-cky/internal";
import type { Random } from "@hondo/text/internal";
import type { Tensor } from "@tensorflow/tfjs";
import { Layout } from "./layout.js";
import type { Library } from "./library.js";

const DIRECTIONS = ["forward", "backward"];

export interface Vectors {
  layout: Layout;
  x: Tensor;
  /** After dropout. */
  forHeads: Tensor;
}

/** Gives each row a mean of 0 and a variance of 1. */
export function normalised(tf: Library, x: Tensor, epsilon: number): Tensor {
  const centred = tf.sub(x, tf.mean(x, -1, true));
  return tf.mul(centred, tf.rsqrt(tf.add(tf.mean(tf.square(centred), -1, true), epsilon)));
}

/** Every second number, from the first or from the second. */
function column(pairs: Int32Array, which: number): Int32Array {
  const values = new Int32Array(pairs.length / 2);
  for (let i = 0; i < values.length; i++) values[i] = pairs[2 * i + which];
  return values;
}

export class Graph {
  constructor(
    private readonly tf: Library,
    private readonly network: NetworkSpec,
    private readonly parameter: (name: string) => Tensor,
    private readonly dropout?: { rate: number; random: Random },
  ) {}

  tensorOf({ rows, cols, values }: Matrix): Tensor {
    return this.tf.tensor2d(values, [rows, cols]);
  }

  /** With `sources`, row i is row sources[i] of `given`. */
  words(given: Tensor, layout: Layout, context?: Int8Array, sources?: Int32Array): Vectors {
    const { tf } = this;
    const read = readContext(this.network, layout.rows, context);
    if (!read) return this.stack(given, layout, "words", sources);
    const embedded = sources ? this.gather(given, sources) : given;
    const sum = tf.add(
      this.linear(this.dropped(embedded, layout, 1), "input.tables"),
      this.linear(this.dropped(this.tensorOf(read), layout, 0.5), "input.context"),
    );
    return this.stack(normalised(tf, sum, NORM_EPSILON), layout, "words");
  }

  leaves({ x }: Vectors, leaves: Int32Array, lengths: Int32Array): Vectors {
    const { tf } = this;
    const [firsts, counts] = [column(leaves, 0), column(leaves, 1)];
    const lasts = firsts.map((first, i) => first + Math.max(counts[i], 1) - 1);
    const kinds = counts.map((count) => Math.min(count, LEAF_KINDS - 1));
    const ends = tf.add(this.gather(x, firsts), this.gather(x, lasts));
    const input = tf.add(tf.mul(ends, 0.5), this.gather(this.parameter("leaves.kinds"), kinds));
    return this.stack(input, new Layout(lengths), "leaves");
  }

  /** [row][label] */
  tokens({ forHeads, layout }: Vectors, head: string): Tensor {
    const hidden = this.hidden(forHeads, layout, `${head}.first`);
    const hasInner = this.network.heads.some(({ name, inner }) => name === head && inner);
    return this.linear(hasInner ? this.hidden(hidden, layout, `${head}.second`) : hidden, `${head}.output`);
  }

  /** [sentence][dependent][governor] */
  arcs(input: Vectors, head: string): Tensor {
    const { tf } = this;
    const [{ steps, lanes }, rows] = [input.layout, input.layout.padded()];
    const padded = (x: Tensor): Tensor => tf.reshape(this.gather(x, rows), [lanes, steps, -1]);
    const governors = this.hidden(input.forHeads, input.layout, `${head}.second`);
    const products = tf.matMul(padded(this.tokens(input, head)), padded(governors), false, true);
    const classes = new Int32Array(steps * steps).map((_, i) => distanceClass(Math.floor(i / steps), i % steps));
    return tf.add(
      products,
      tf.reshape(this.gather(tf.reshape(this.parameter(`${head}.distances`), [-1, 1]), classes), [steps, steps]),
    );
  }

  /** Of the first and of the second side: the half that is added, and the half that is multiplied. */
  sides({ forHeads }: Vectors, head: string): Tensor[] {
    return ["first", "second"].flatMap((side) => {
      const whole = this.linear(forHeads, `${head}.${side}`);
      const [, size = 0] = whole.shape;
      return this.tf.split(whole, [size >> 1, size - (size >> 1)], 1);
    });
  }

  /** [pair][label] */
  pairs(sides: readonly Tensor[], head: string, pairs: Int32Array, paths?: Int32Array): Tensor {
    const { tf } = this;
    const rows = [column(pairs, 0), column(pairs, 1)];
    const [a, b, c, d] = sides.map((half, i) => this.gather(half, rows[i >> 1]));
    const halves = [tf.relu(tf.add(a, c)), tf.mul(b, d)];
    if (!paths) {
      const weights = tf.split(
        this.parameter(`${head}.output.weights`),
        halves.map(({ shape }) => shape[1] ?? 0),
        1,
      );
      const [first, second] = halves.map((half, i) => tf.matMul(half, weights[i], false, true));
      return tf.add(tf.add(first, second), this.parameter(`${head}.output.bias`));
    }
    const hidden = tf.concat(halves, 1);
    const [count, size = 0] = hidden.shape;
    const added = tf.sum(tf.reshape(this.gather(this.parameter(`${head}.paths`), paths), [count, -1, size]), 1);
    return this.linear(tf.relu(tf.add(hidden, added)), `${head}.output`);
  }

  /** WebAssembly lacks the kernel of the library's own gradient. */
  private gather(x: Tensor, rows: Int32Array): Tensor {
    const { tf } = this;
    const indices = (...more: number[]): Tensor => tf.tensor(rows, [rows.length, ...more], "int32");
    return tf.customGrad(() => ({
      value: tf.gather(x, indices()),
      gradFunc: (dy: Tensor) => tf.scatterND(indices(1), dy, x.shape),
    }))(x);
  }

  /** A layer whose input has the size of its output adds to that input. */
  private stack(input: Tensor, layout: Layout, name: "words" | "leaves", sources?: Int32Array): Vectors {
    const { tf, network } = this;
    const layers = name === "words" ? network.wordLayers : network.leafLayers;
    if (sources && (layers === 0 || input.shape[1] === 2 * network.hidden))
      return this.stack(this.gather(input, sources), layout, name);
    let x = input;
    for (let layer = 0; layer < layers; layer++) {
      const given = this.dropped(x, layout, 1);
      const y = tf.tidy(() => this.biLstm(given, layout, `${name}.${layer}`, layer === 0 ? sources : undefined));
      x = y.shape[1] === x.shape[1] ? tf.add(x, y) : y;
      if (network.context) x = normalised(tf, x, NORM_EPSILON);
    }
    return { layout, x, forHeads: this.dropped(x, layout, 1) };
  }

  private linear(x: Tensor, name: string): Tensor {
    return this.tf.add(
      this.tf.matMul(x, this.parameter(`${name}.weights`), false, true),
      this.parameter(`${name}.bias`),
    );
  }

  private hidden(x: Tensor, layout: Layout, name: string): Tensor {
    return this.dropped(this.tf.relu(this.linear(x, name)), layout, 0.5);
  }

  /** One for all rows of a sentence, at a share of the training rate. */
  private mask(shape: number[], share: number): Tensor | undefined {
    if (!this.dropout?.rate) return undefined;
    const [{ random }, rate] = [this.dropout, this.dropout.rate * share];
    const length = shape.reduce((size, side) => size * side);
    return this.tf.tensor(
      Float32Array.from({ length }, () => Number(random() >= rate) / (1 - rate)),
      shape,
    );
  }

  private dropped(x: Tensor, layout: Layout, share: number): Tensor {
    const mask = this.mask([layout.lanes, x.size / layout.rows], share);
    return mask ? this.tf.mul(x, this.gather(mask, layout.sentences())) : x;
  }

  /** The input times the weights, with the bias: [step][direction][lane][gate]. */
  private projected(x: Tensor, layout: Layout, name: string, sources?: Int32Array): Tensor[] {
    const { tf } = this;
    const both = (part: string): Tensor =>
      tf.concat(DIRECTIONS.map((side) => this.parameter(`${name}.${side}.${part}`)));
    // A column of ones brings in the bias, which spares a pass over the far larger product.
    const weights = tf.concat([both("weights"), tf.reshape(both("bias"), [-1, 1])], 1);
    const product = tf.matMul(tf.concat([x, tf.ones([x.shape[0], 1])], 1), weights, false, true);
    const rows = layout.reading.map((at) => 2 * (sources?.[at >> 1] ?? at >> 1) + (at & 1));
    const read = this.gather(tf.reshape(product, [2 * x.shape[0], -1]), rows);
    // TensorFlow splits the first axis without a copy.
    const steps = tf.split(
      read,
      layout.active.map((lanes) => 2 * lanes),
    );
    return steps.map((step) => tf.reshape(step, [2, -1, 4 * this.network.hidden]));
  }

  /** The two directions go side by side, as the first axis of each tensor. */
  private biLstm(x: Tensor, layout: Layout, name: string, sources?: Int32Array): Tensor {
    const [{ tf }, { hidden }, { rows, lanes, active, places }] = [this, this.network, layout];
    const inputs = this.projected(x, layout, name, sources);
    const [recurrent, mask] = [
      tf.transpose(tf.stack(DIRECTIONS.map((side) => this.parameter(`${name}.${side}.recurrent`))), [0, 2, 1]),
      this.mask([2, lanes, hidden], 0.75),
    ];
    const states: Tensor[] = [];
    let cell: Tensor = tf.zeros([2, lanes, hidden]);
    for (const [step, count] of active.entries()) {
      const goingOn = (all: Tensor): Tensor => (all.shape[1] === count ? all : tf.slice(all, 0, [2, count, hidden]));
      [states[step], cell] = tf.tidy(() => {
        const last = step > 0 && goingOn(states[step - 1]);
        const gates = last
          ? tf.add(inputs[step], tf.matMul(mask ? tf.mul(last, goingOn(mask)) : last, recurrent))
          : inputs[step];
        const [input, forget, output, candidate] = tf.split(gates, 4, 2);
        const next = tf.add(tf.mul(tf.sigmoid(forget), goingOn(cell)), tf.mul(tf.sigmoid(input), tf.tanh(candidate)));
        return [tf.mul(tf.sigmoid(output), tf.tanh(next)), next];
      });
    }
    return tf.reshape(this.gather(tf.reshape(tf.concat(states, 1), [2 * rows, hidden]), places), [rows, 2 * hidden]);
  }
}
