/** All that a device must compute. The names are TensorFlow's, and every result belongs to the current scope. */
import type { DeviceUsage } from "@hondo/inference";
import type { FloatType, Memory, Shape, Tensor } from "./memory.js";

/** The two softmaxes go over the last axis. */
export type Unary = "Relu" | "Sigmoid" | "Tanh" | "Erf" | "Exp" | "Sqrt" | "Rsqrt" | "Sign" | "Softmax" | "LogSoftmax";
/** Their arguments are broadcast. */
export type Binary = "AddV2" | "Sub" | "Mul" | "RealDiv" | "Minimum" | "Maximum";
export type Reduction = "Sum" | "Mean" | "Max";

/** These are counted since the device started. */
export type Traffic = Pick<DeviceUsage, "operations" | "uploads" | "reads" | "bytesRead">;

/** A matrix of int8 that is too large to hold as floats. */
export interface ByteTable {
  /** Returns [id][column], as floats. */
  rows(ids: Int32Array): Tensor;
  release(): void;
}

export interface LstmRun {
  /** [step][lane][direction × hidden] */
  output: Tensor;
  /** `gradients` needs these, so they must be held until then. */
  saved: Tensor[];
  /** Returns the gradients of the input and of the parameters. */
  gradients(ofOutput: Tensor): Tensor[];
}

/** What only TensorFlow itself has. */
export interface FusedKernels {
  cast(x: Tensor, type: FloatType): Tensor;
  /** Gives each row a mean of 0 and a variance of 1. `ones` and `zeros` have a float for each row. */
  normalise(x: Tensor, ones: Tensor, zeros: Tensor, epsilon: number): Tensor;
  /** cuDNN's BiLSTM over x [step][lane][input], with `parameters` in its layout. `zeros` is [direction][lane][hidden]. */
  biLstm(x: Tensor, lengths: Int32Array, parameters: Tensor, zeros: Tensor, isTraining: boolean): LstmRun;
}

export interface Kernels {
  readonly memory: Memory;
  readonly traffic: Traffic;
  readonly isGpu: boolean;
  readonly fused?: FusedKernels;
  floats(values: Float32Array, shape: Shape): Tensor;
  ids(values: Int32Array, shape: Shape): Tensor;
  bytes(values: Int8Array, cols: number): ByteTable;
  /** `value` is a scalar. */
  fill(shape: Shape, value: Tensor): Tensor;
  read(x: Tensor): Float32Array;
  /** Reads the `count` largest numbers along the last axis and their places, largest first. */
  readLargest(x: Tensor, count: number): { places: Int32Array; values: Float32Array };
  map(name: Unary, x: Tensor): Tensor;
  combine(name: Binary, a: Tensor, b: Tensor): Tensor;
  addAll(terms: readonly Tensor[]): Tensor;
  /** The axes stay, with a size of 1. */
  reduce(name: Reduction, x: Tensor, axes: readonly number[]): Tensor;
  /** Multiplies over the last two axes. The others must be the same in both. */
  matMul(a: Tensor, b: Tensor, transposeA: boolean, transposeB: boolean): Tensor;
  reshape(x: Tensor, shape: Shape): Tensor;
  concat(parts: readonly Tensor[], axis: number): Tensor;
  split(x: Tensor, sizes: readonly number[], axis: number): Tensor[];
  /** Each id becomes that row of x. */
  gather(x: Tensor, ids: Tensor): Tensor;
  /** Returns `count` rows, each the sum of the rows of x that have its id. */
  segmentSum(x: Tensor, ids: Tensor, count: number): Tensor;
  /** Returns x with some rows replaced. `ids` is [row][1]. */
  withRows(x: Tensor, ids: Tensor, rows: Tensor): Tensor;
}

/** TensorFlow's status 8 is RESOURCE_EXHAUSTED. An upload that finds no room leaves its target uninitialised. */
const OUT_OF_MEMORY =
  /TF_Status: 8\b|\bOOM\b|out of memory|ALLOC_FAILED|Dst tensor is not initialized|allocation failed/i;

export const isOutOfMemory = (error: unknown): boolean => error instanceof Error && OUT_OF_MEMORY.test(error.message);
