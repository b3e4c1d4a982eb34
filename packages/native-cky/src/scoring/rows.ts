/** Kernels over one row: the twins of core/kernels/row_kernels.h. Each step rounds to 32 bits, as it does there. */

const { fround } = Math;

const LANES = 16;
/** Adding this rounds a float to a whole number. */
export const ROUNDER = 1.5 * 2 ** 23;
const LOG2_E = fround(1.44269504);
const LN_2 = fround(0.69314718);
const TANH_LIMIT = fround(3.6467);
// These are terms of the Taylor series of the exponential.
const TERM_3 = fround(1 / 6);
const TERM_4 = fround(1 / 24);
const TERM_5 = fround(1 / 120);
const POWERS = Float64Array.from({ length: 256 }, (_, i) => 2 ** (i - 128));

export function argmax(scores: ArrayLike<number>, from = 0, to = scores.length): number {
  let best = from;
  for (let i = from + 1; i < to; i++) if (scores[i] > scores[best]) best = i;
  return best;
}

export const largest = (scores: ArrayLike<number>, from?: number, to?: number): number =>
  scores[argmax(scores, from, to)];

function exponential(given: number): number {
  const x = given < -60 ? -60 : given > 60 ? 60 : given;
  const whole = fround(fround(x * LOG2_E) + ROUNDER) - ROUNDER;
  const rest = fround(x - fround(whole * LN_2));
  const high = fround(0.5 + fround(rest * fround(TERM_3 + fround(rest * fround(TERM_4 + fround(rest * TERM_5))))));
  return fround(1 + fround(rest * fround(1 + fround(rest * high)))) * POWERS[whole + 128];
}

// tanh(x) is about above(clamped(x)) / below(clamped(x)).
const clamped = (x: number): number => Math.max(-TANH_LIMIT, Math.min(TANH_LIMIT, x));
const above = (x: number): number => fround(x * fround(945 + fround(fround(x * x) * fround(105 + fround(x * x)))));
const below = (x: number): number => fround(945 + fround(fround(x * x) * fround(420 + fround(fround(x * x) * 15))));

/** Multiplies a fraction by twice the gate's sigmoid. */
function gated(gate: number, numerator: number, denominator: number): number {
  const half = clamped(gate / 2);
  return fround(fround(fround(above(half) + below(half)) * numerator) / fround(below(half) * denominator));
}

/** The gates are input, forget, output and candidate. `cell` is updated. */
export function lstmStep(gates: Float32Array, recurrent: Float32Array, cell: Float32Array, output: Float32Array): void {
  const size = cell.length;
  const gate = (i: number): number => fround(gates[i] + recurrent[i]);
  for (let i = 0; i < size; i++) {
    const candidate = clamped(gate(3 * size + i));
    cell[i] = fround(gated(gate(size + i), cell[i], 1) + gated(gate(i), above(candidate), below(candidate))) / 2;
    output[i] = gated(gate(2 * size + i), above(clamped(cell[i])), below(clamped(cell[i]))) / 2;
  }
}

const lanes = new Float32Array(LANES);

function sum(values: Float32Array, size = values.length): number {
  const whole = size - (size % LANES);
  for (let j = 0; j < LANES; j++) lanes[j] = 0;
  for (let i = 0; i < whole; i++) lanes[i % LANES] += values[i];
  let total = 0;
  for (let j = 0; j < 4; j++)
    total = fround(total + fround(fround(lanes[j] + lanes[j + 4]) + fround(lanes[j + 8] + lanes[j + 12])));
  for (let i = whole; i < size; i++) total = fround(total + values[i]);
  return total;
}

/** Gives the row a mean of 0 and a variance of 1. */
export function normalise(row: Float32Array, epsilon: number): void {
  const mean = fround(sum(row) / row.length);
  for (let i = 0; i < row.length; i++) row[i] -= mean;
  const variance = fround(sum(row.map((value) => value * value)) / row.length);
  const scale = fround(1 / fround(Math.sqrt(fround(variance + epsilon))));
  for (let i = 0; i < row.length; i++) row[i] *= scale;
}

/** `softmax` reuses this, since making a typed array costs more than working through a row. */
let scratch = new Float32Array(0);

/** Reads the scores from `from` up to `to`. The probabilities start at index 0, and last until the next call. */
export function softmax(
  scores: ArrayLike<number>,
  from = 0,
  to = scores.length,
): { probabilities: Float32Array; logTotal: number } {
  const top = largest(scores, from, to);
  const size = to - from;
  if (scratch.length < size) scratch = new Float32Array(2 * size);
  const probabilities = scratch;
  for (let i = 0; i < size; i++) probabilities[i] = exponential(fround(scores[from + i] - top));
  const total = sum(probabilities, size);
  const inverse = fround(1 / total);
  for (let i = 0; i < size; i++) probabilities[i] *= inverse;
  return { probabilities, logTotal: fround(top + fround(Math.log(total))) };
}
