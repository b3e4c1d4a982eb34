/** What the forward pass is written in: a device's kernels, each with its gradient for when a tape runs. */
import type { FusedKernels, Kernels, Unary } from "../kernels/kernels.js";
import type { FloatType, Memory, Shape, Tensor } from "../kernels/memory.js";
import { Tape, type Backward } from "../training/tape.js";

/** `weights` is [output][input]. */
export interface Linear {
  weights: Tensor;
  bias: Tensor;
}

export class Operations {
  readonly memory: Memory;
  private readonly constants = new Map<string, Tensor>();
  private tape?: Tape;

  constructor(readonly kernels: Kernels) {
    this.memory = kernels.memory;
  }

  scoped<T>(compute: () => T): T {
    return this.memory.scoped(compute);
  }

  /** `compute` gives a loss. The result has the gradient of each tensor that it watched, if the loss depends on that. */
  differentiate(compute: (watch: (x: Tensor) => Tensor) => Tensor): { loss: Tensor; gradients: Map<Tensor, Tensor> } {
    const tape = (this.tape = new Tape(this.kernels));
    try {
      const loss = this.scoped(() => compute((x) => tape.watch(x)));
      this.tape = undefined;
      return { loss, gradients: tape.rewind(loss, this.filled(loss.shape, 1)) };
    } finally {
      this.tape = undefined;
      tape.release();
    }
  }

  /** Tells whether a gradient will pass through x. */
  learns(x: Tensor): boolean {
    return this.tape?.follows(x) ?? false;
  }

  private recorded(y: Tensor, inputs: readonly Tensor[], gradient: (dy: Tensor, input: number) => Tensor): Tensor {
    this.tape?.record(inputs, [y], (ofOutputs) => (input) => gradient(ofOutputs[0] as Tensor, input));
    return y;
  }

  get fused(): FusedKernels {
    if (!this.kernels.fused) throw new Error("only TensorFlow's own binding has half precision and fused operations");
    return this.kernels.fused;
  }

  floats(values: Float32Array, shape: Shape = [values.length]): Tensor {
    return this.kernels.floats(values, shape);
  }

  ids(values: Int32Array, shape: Shape = [values.length]): Tensor {
    return this.kernels.ids(values, shape);
  }

  scalar(value: number): Tensor {
    return this.floats(Float32Array.of(value), []);
  }

  /** The scalar stays for as long as the device does, so this is only for numbers that do not vary. */
  constant(value: number, type: Tensor["type"] = "float"): Tensor {
    const key = `${type} ${value}`;
    const known = this.constants.get(key);
    if (known) return known;
    const made = this.memory.keep(this.cast(this.scalar(value), type === "half" ? type : "float"));
    this.constants.set(key, made);
    return made;
  }

  filled(shape: Shape, value: 0 | 1): Tensor {
    return this.kernels.fill(shape, this.constant(value));
  }

  read(x: Tensor): Float32Array {
    return this.kernels.read(x);
  }

  /** It has no gradient, since training is in floats. */
  cast(x: Tensor, type: FloatType): Tensor {
    return x.type === type ? x : this.fused.cast(x, type);
  }

  /** Sums a gradient over the axes along which x was broadcast. */
  private unbroadcast(dy: Tensor, x: Tensor): Tensor {
    const extra = dy.shape.length - x.shape.length;
    const axes = [...dy.shape.keys()].filter((axis) => dy.shape[axis] !== (x.shape[axis - extra] ?? 1));
    return this.reshape(axes.length > 0 ? this.sum(dy, axes) : dy, x.shape);
  }

  add(a: Tensor, b: Tensor): Tensor {
    return this.recorded(this.kernels.combine("AddV2", a, b), [a, b], (dy, i) => this.unbroadcast(dy, i === 0 ? a : b));
  }

  sub(a: Tensor, b: Tensor): Tensor {
    return this.recorded(this.kernels.combine("Sub", a, b), [a, b], (dy, i) =>
      i === 0 ? this.unbroadcast(dy, a) : this.times(this.unbroadcast(dy, b), -1),
    );
  }

  mul(a: Tensor, b: Tensor): Tensor {
    return this.recorded(this.kernels.combine("Mul", a, b), [a, b], (dy, i) =>
      i === 0 ? this.unbroadcast(this.mul(dy, b), a) : this.unbroadcast(this.mul(dy, a), b),
    );
  }

  /** The factor is a constant. */
  times(x: Tensor, factor: number): Tensor {
    return this.mul(x, this.constant(factor, x.type));
  }

  addAll(terms: readonly Tensor[]): Tensor {
    return terms.length === 1 ? terms[0] : this.recorded(this.kernels.addAll(terms), terms, (dy) => dy);
  }

  /** Keeps x between -limit and limit. The gradient passes as if there were no limit. */
  clip(x: Tensor, limit: number): Tensor {
    const below = this.kernels.combine("Minimum", x, this.constant(limit));
    return this.recorded(this.kernels.combine("Maximum", below, this.constant(-limit)), [x], (dy) => dy);
  }

  /** `derivative` is computed from the result. */
  private elementwise(name: Unary, x: Tensor, derivative: (y: Tensor) => Tensor): Tensor {
    const y = this.kernels.map(name, x);
    return this.recorded(y, [x], (dy) => this.mul(dy, derivative(y)));
  }

  relu(x: Tensor): Tensor {
    return this.elementwise("Relu", x, (y) => this.kernels.map("Sign", y));
  }

  sigmoid(x: Tensor): Tensor {
    return this.elementwise("Sigmoid", x, (y) => this.sub(y, this.mul(y, y)));
  }

  tanh(x: Tensor): Tensor {
    return this.elementwise("Tanh", x, (y) => this.sub(this.constant(1), this.mul(y, y)));
  }

  /** x (1 + erf x), which is GELU but for a factor of √2 on either side. */
  scaledGelu(x: Tensor): Tensor {
    const { kernels } = this;
    const gate = (): Tensor => kernels.combine("AddV2", kernels.map("Erf", x), this.constant(1, x.type));
    const y = this.scoped(() => kernels.combine("Mul", x, gate()));
    return this.recorded(y, [x], (dy) => {
      const bell = kernels.map("Exp", this.times(this.mul(x, x), -1));
      return this.mul(dy, this.add(gate(), this.times(this.mul(x, bell), 2 / Math.sqrt(Math.PI))));
    });
  }

  softmax(x: Tensor): Tensor {
    const y = this.kernels.map("Softmax", x);
    return this.recorded(y, [x], (dy) => this.mul(y, this.sub(dy, this.sum(this.mul(dy, y), [x.shape.length - 1]))));
  }

  logSoftmax(x: Tensor): Tensor {
    const y = this.kernels.map("LogSoftmax", x);
    return this.recorded(y, [x], (dy) =>
      this.sub(dy, this.mul(this.kernels.map("Exp", y), this.sum(dy, [x.shape.length - 1]))),
    );
  }

  sum(x: Tensor, axes: readonly number[]): Tensor {
    return this.recorded(this.kernels.reduce("Sum", x, axes), [x], (dy) => this.mul(dy, this.filled(x.shape, 1)));
  }

  /** Gives each row of a matrix a mean of 0 and a variance of 1. Squares would overflow in half precision. */
  normalised(given: Tensor, epsilon: number): Tensor {
    const { kernels } = this;
    const mean = (x: Tensor): Tensor => kernels.reduce("Mean", x, [1]);
    const [y, factors] = this.scoped(() => {
      const x = this.cast(given, "float");
      const centred = kernels.combine("Sub", x, mean(x));
      const variance = mean(kernels.combine("Mul", centred, centred));
      const inverse = kernels.map("Rsqrt", kernels.combine("AddV2", variance, this.constant(epsilon)));
      return [this.cast(kernels.combine("Mul", centred, inverse), given.type as FloatType), inverse];
    });
    const gradient = (dy: Tensor): Tensor =>
      this.mul(this.sub(this.sub(dy, mean(dy)), this.mul(y, mean(this.mul(dy, y)))), factors);
    this.tape?.record([given], [y], (ofOutputs) => () => gradient(ofOutputs[0] as Tensor), [factors]);
    return y;
  }

  matMul(a: Tensor, b: Tensor, transposeB = false): Tensor {
    const { kernels } = this;
    return this.recorded(kernels.matMul(a, b, false, transposeB), [a, b], (dy, i) => {
      if (i === 0) return kernels.matMul(dy, b, false, !transposeB);
      return transposeB ? kernels.matMul(dy, a, true, false) : kernels.matMul(a, dy, true, false);
    });
  }

  linear(x: Tensor, { weights, bias }: Linear): Tensor {
    return this.scoped(() => this.add(this.matMul(x, weights, true), bias));
  }

  /** One side may be -1. */
  reshape(x: Tensor, shape: Shape): Tensor {
    if (shape.length === x.shape.length && shape.every((side, axis) => side === x.shape[axis])) return x;
    return this.recorded(this.kernels.reshape(x, shape), [x], (dy) => this.reshape(dy, x.shape));
  }

  concat(parts: readonly Tensor[], axis = 0): Tensor {
    if (parts.length === 1) return parts[0];
    const y = this.kernels.concat(parts, axis);
    this.tape?.record(parts, [y], ([dy]) => {
      const sizes = parts.map(({ shape }) => shape[axis]);
      const ofParts = this.split(dy as Tensor, sizes, axis);
      return (part) => ofParts[part];
    });
    return y;
  }

  split(x: Tensor, sizes: readonly number[], axis = 0): Tensor[] {
    if (sizes.length === 1) return [x];
    const parts = this.kernels.split(x, sizes, axis);
    this.tape?.record([x], parts, (ofParts) => () => {
      const gradients = ofParts.map((dy, i) => dy ?? this.filled(parts[i].shape, 0));
      return this.concat(gradients, axis);
    });
    return parts;
  }

  gather(x: Tensor, ids: Tensor): Tensor {
    return this.recorded(this.kernels.gather(x, ids), [x, ids], (dy) => this.segmentSum(dy, ids, x.shape[0]));
  }

  segmentSum(x: Tensor, ids: Tensor, count: number): Tensor {
    return this.recorded(this.kernels.segmentSum(x, ids, count), [x, ids], (dy) => this.gather(dy, ids));
  }

  biLstm(x: Tensor, lengths: Int32Array, parameters: Tensor, hidden: number): Tensor {
    const zeros = this.filled([2, lengths.length, hidden], 0);
    const run = this.fused.biLstm(x, lengths, parameters, zeros, this.learns(x) || this.learns(parameters));
    const backward: Backward = ([dy]) => {
      const gradients = run.gradients(dy as Tensor);
      return (input) => gradients[input];
    };
    this.tape?.record([x, parameters], [run.output], backward, run.saved);
    return run.output;
  }
}
