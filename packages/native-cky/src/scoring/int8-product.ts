/** The int8 matrix product: the twin of core/kernels/int8_product.h. */
import type { StoredParameter } from "../network.js";
import { ROUNDER } from "./rows.js";
import { matrix, rowOf, type Matrix } from "./scorer.js";

const { fround, imul } = Math;

/** Maps the row onto [-127, 127], and returns the size of one step. */
function quantise(row: Float32Array, out: Int8Array): number {
  let largest = 0;
  for (let i = 0; i < row.length; i++) largest = Math.max(largest, Math.abs(row[i]));
  const step = fround(fround(largest / 127) + fround(1e-30));
  const inverse = fround(1 / step);
  for (let i = 0; i < row.length; i++) out[i] = fround(fround(row[i] * inverse) + ROUNDER) - ROUNDER;
  return step;
}

/** It sums four outputs at a time, to read each input a quarter as often. Past the end, the last output is summed again. */
function addProducts(input: Int8Array, weights: Int8Array, sums: Float32Array): void {
  const depth = input.length;
  const last = sums.length - 1;
  for (let first = 0; first <= last; first += 4) {
    const second = Math.min(first + 1, last);
    const third = Math.min(first + 2, last);
    const fourth = Math.min(first + 3, last);
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let k = 0, i = first * depth, j = second * depth, l = third * depth, m = fourth * depth; k < depth; k++) {
      const x = input[k];
      a = (a + imul(x, weights[(i + k) | 0])) | 0;
      b = (b + imul(x, weights[(j + k) | 0])) | 0;
      c = (c + imul(x, weights[(l + k) | 0])) | 0;
      d = (d + imul(x, weights[(m + k) | 0])) | 0;
    }
    sums[first] = a;
    sums[second] = b;
    sums[third] = c;
    sums[fourth] = d;
  }
}

/** x * transpose(weights) + bias, with each row of x quantised on its own. */
export function multiplyInt8(x: Matrix, { values, floats: scales }: StoredParameter, bias?: Float32Array): Matrix {
  const y = matrix(x.rows, scales.length);
  const input = new Int8Array(x.cols);
  for (let row = 0; row < x.rows; row++) {
    const step = quantise(rowOf(x, row), input);
    const out = rowOf(y, row);
    addProducts(input, values, out);
    for (let i = 0; i < out.length; i++) out[i] = fround(fround(out[i] * step) * scales[i]) + (bias ? bias[i] : 0);
  }
  return y;
}
