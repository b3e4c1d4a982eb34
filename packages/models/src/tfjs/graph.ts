/**
 * The forward pass in TensorFlow.js, which scoring and training share. A batch is padded, and laid out step by step:
 * all first rows, then all second rows, and so on.
 */
import type { NetworkSpec } from "@hondo/native-cky";
import {
  distanceClass,
  LEAF_KINDS,
  matrix,
  NORM_EPSILON,
  readContext,
  rowOf,
  type Matrix,
} from "@hondo/native-cky/internal";
import type { Random } from "@hondo/text/internal";
import type { Tensor } from "@tensorflow/tfjs";
import type { Library } from "./library.js";

export class Layout {
  readonly steps: number;
  readonly lanes: number;
  /** Where each of the batch's rows is. */
  readonly places: Int32Array;

  constructor(readonly lengths: Int32Array) {
    [this.steps, this.lanes] = [Math.max(...lengths), lengths.length];
    this.places = Int32Array.from(
      [...lengths].flatMap((length, lane) => Array.from({ length }, (_, step) => step * this.lanes + lane)),
    );
  }

  /** A value for each place, from those of the rows, with 0 for the padding. */
  spread(value: (row: number) => number): Int32Array {
    const values = new Int32Array(this.steps * this.lanes);
    this.places.forEach((place, row) => (values[place] = value(row)));
    return values;
  }

  padded(x: Matrix): Matrix {
    const padded = matrix(this.steps * this.lanes, x.cols);
    for (const [row, place] of this.places.entries()) rowOf(padded, place).set(rowOf(x, row));
    return padded;
  }

  /** Each sentence's own corner of [lane][dependent][governor]. */
  squares(values: Float32Array): Float32Array[] {
    const { steps } = this;
    return Array.from(this.lengths, (size, lane) =>
      new Float32Array(size * size).map((_, i) => values[(lane * steps + Math.floor(i / size)) * steps + (i % size)]),
    );
  }
}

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

  /** WebAssembly lacks the kernel of the library's own gradient. */
  gather(x: Tensor, rows: Int32Array): Tensor {
    const { tf } = this;
    const indices = (...more: number[]): Tensor => tf.tensor(rows, [rows.length, ...more], "int32");
    return tf.customGrad(() => ({
      value: tf.gather(x, indices()),
      gradFunc: (dy: Tensor) => tf.scatterND(indices(1), dy, x.shape),
    }))(x);
  }

  /** `embedded` is padded. */
  words(embedded: Tensor, layout: Layout, context?: Int8Array): Vectors {
    const { tf } = this;
    const read = readContext(this.network, layout.places.length, context);
    if (!read) return this.stack(embedded, layout, "words");
    const sum = tf.add(
      this.linear(this.dropped(embedded, layout, 1), "input.tables"),
      this.linear(this.dropped(this.tensorOf(layout.padded(read)), layout, 0.5), "input.context"),
    );
    return this.stack(normalised(tf, sum, NORM_EPSILON), layout, "words");
  }

  /** A layer whose input has the size of its output adds to that input. */
  private stack(input: Tensor, layout: Layout, name: "words" | "leaves"): Vectors {
    const { tf, network } = this;
    let x = input;
    for (let layer = 0; layer < (name === "words" ? network.wordLayers : network.leafLayers); layer++) {
      const given = this.dropped(x, layout, 1);
      const y = tf.concat(
        ["forward", "backward"].map((direction) =>
          this.lstm(given, layout, `${name}.${layer}.${direction}`, direction === "backward"),
        ),
        1,
      );
      x = y.shape[1] === x.shape[1] ? tf.add(x, y) : y;
      if (network.context) x = normalised(tf, x, NORM_EPSILON);
    }
    return { layout, x, forHeads: this.dropped(x, layout, 1) };
  }

  leaves({ x, layout: words }: Vectors, leaves: Int32Array, lengths: Int32Array): Vectors {
    const { tf } = this;
    const layout = new Layout(lengths);
    const pick = (from: Tensor, row: (first: number, count: number) => number): Tensor =>
      this.gather(
        from,
        layout.spread((leaf) => row(leaves[2 * leaf], leaves[2 * leaf + 1])),
      );
    const ends = tf.add(
      pick(x, (first) => words.places[first]),
      pick(x, (first, count) => words.places[first + Math.max(count, 1) - 1]),
    );
    return this.stack(
      tf.add(
        tf.mul(ends, 0.5),
        pick(this.parameter("leaves.kinds"), (_, count) => Math.min(count, LEAF_KINDS - 1)),
      ),
      layout,
      "leaves",
    );
  }

  /** [place][label] */
  tokens({ forHeads, layout }: Vectors, head: string): Tensor {
    const hidden = this.hidden(forHeads, layout, `${head}.first`);
    const hasInner = this.network.heads.some(({ name, inner }) => name === head && inner);
    return this.linear(hasInner ? this.hidden(hidden, layout, `${head}.second`) : hidden, `${head}.output`);
  }

  /** [lane][dependent][governor] */
  arcs(input: Vectors, head: string): Tensor {
    const { tf } = this;
    const { steps, lanes } = input.layout;
    const byLane = (x: Tensor): Tensor => tf.transpose(tf.reshape(x, [steps, lanes, -1]), [1, 0, 2]);
    const products = tf.matMul(
      byLane(this.tokens(input, head)),
      byLane(this.hidden(input.forHeads, input.layout, `${head}.second`)),
      false,
      true,
    );
    const classes = new Int32Array(steps * steps).map((_, i) => distanceClass(Math.floor(i / steps), i % steps));
    return tf.add(
      products,
      tf.reshape(this.gather(tf.reshape(this.parameter(`${head}.distances`), [-1, 1]), classes), [steps, steps]),
    );
  }

  sides({ forHeads }: Vectors, head: string): Tensor[] {
    return ["first", "second"].map((side) => this.linear(forHeads, `${head}.${side}`));
  }

  /** [pair][label] */
  pairs({ places }: Layout, sides: readonly Tensor[], head: string, pairs: Int32Array, paths?: Int32Array): Tensor {
    const { tf } = this;
    const [count, [, size = 0]] = [pairs.length / 2, sides[0].shape];
    const [a, b] = sides.map((side, i) =>
      tf.split(
        this.gather(
          side,
          new Int32Array(count).map((_, pair) => places[pairs[2 * pair + i]]),
        ),
        [size >> 1, size - (size >> 1)],
        1,
      ),
    );
    const hidden = tf.concat([tf.relu(tf.add(a[0], b[0])), tf.mul(a[1], b[1])], 1);
    const added =
      paths && tf.sum(tf.reshape(this.gather(this.parameter(`${head}.paths`), paths), [count, -1, size]), 1);
    return this.linear(added ? tf.relu(tf.add(hidden, added)) : hidden, `${head}.output`);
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
  private mask(lanes: number, cols: number, share: number): Tensor | undefined {
    if (!this.dropout?.rate) return undefined;
    const [{ random }, rate] = [this.dropout, this.dropout.rate * share];
    return this.tf.tensor2d(
      Float32Array.from({ length: lanes * cols }, () => Number(random() >= rate) / (1 - rate)),
      [lanes, cols],
    );
  }

  private dropped(x: Tensor, { steps, lanes }: Layout, share: number): Tensor {
    const { tf } = this;
    const mask = this.mask(lanes, x.size / (steps * lanes), share);
    return mask ? tf.reshape(tf.mul(tf.reshape(x, [steps, lanes, -1]), mask), x.shape) : x;
  }

  private lstm(x: Tensor, { steps, lanes, lengths }: Layout, name: string, isBackward: boolean): Tensor {
    const { tf, network } = this;
    return tf.tidy(() => {
      const inputs = tf.split(this.linear(x, name), steps);
      const [weights, mask] = [
        tf.transpose(this.parameter(`${name}.recurrent`)),
        this.mask(lanes, network.hidden, 0.75),
      ];
      const outputs: Tensor[] = [];
      let [state, cell]: Tensor[] = [0, 1].map(() => tf.zeros([lanes, network.hidden]));
      for (const step of isBackward ? [...inputs.keys()].reverse() : inputs.keys()) {
        [state, cell] = tf.tidy(() => {
          const [input, forget, output, candidate] = tf.split(
            tf.add(inputs[step], tf.matMul(mask ? tf.mul(state, mask) : state, weights)),
            4,
            1,
          );
          // The cell of a lane stays 0 in its padding, and so does its state.
          const isReal = tf.tensor2d(
            Float32Array.from(lengths, (length) => Number(step < length)),
            [lanes, 1],
          );
          const next = tf.mul(
            tf.add(tf.mul(tf.sigmoid(forget), cell), tf.mul(tf.sigmoid(input), tf.tanh(candidate))),
            isReal,
          );
          return [tf.mul(tf.sigmoid(output), tf.tanh(next)), next];
        });
        outputs[step] = state;
      }
      return tf.concat(outputs);
    });
  }
}
