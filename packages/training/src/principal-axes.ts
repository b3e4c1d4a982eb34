/** Principal component analysis. A matrix is a list of its rows. */
import type { Random } from "@hondo/collections";

const ROUNDS = 40;

export function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addScaled(scale: number, x: Float32Array, y: Float32Array): void {
  for (let i = 0; i < x.length; i++) y[i] += scale * x[i];
}

export const rowsOf = (values: Float32Array, cols: number): Float32Array[] =>
  Array.from({ length: values.length / cols }, (_, row) => values.subarray(row * cols, (row + 1) * cols));

export function product(a: readonly Float32Array[], b: readonly Float32Array[]): Float32Array[] {
  return a.map((weights) => {
    const row = new Float32Array(b[0].length);
    for (const [i, weight] of weights.entries()) addScaled(weight, b[i], row);
    return row;
  });
}

/** Returns each row's length, once the earlier rows are taken out of it. A row with nothing left becomes zeros. */
function orthonormalise(rows: readonly Float32Array[]): number[] {
  return rows.map((row, i) => {
    const whole = Math.sqrt(dot(row, row));
    for (const earlier of rows.slice(0, i)) addScaled(-dot(row, earlier), earlier, row);
    const length = Math.sqrt(dot(row, row));
    const scale = length > 1e-4 * whole ? 1 / length : 0;
    for (let at = 0; at < row.length; at++) row[at] *= scale;
    return length;
  });
}

/**
 * Finds the directions in which the points vary most, by orthogonal iteration. Each is divided by the fourth root of
 * its variance, so that the first few do not drown the rest.
 */
export function principalAxes(points: readonly Float32Array[], count: number, random: Random): Float32Array[] {
  const [mean] = product([new Float32Array(points.length).fill(1 / points.length)], points);
  const columns = Array.from(mean, (own, i) => Float32Array.from(points, (point) => point[i] - own));
  const covariance = columns.map((a) => Float32Array.from(columns, (b) => dot(a, b) / points.length));
  let axes: Float32Array[] = Array.from({ length: count }, () => mean.map(() => random() - 0.5));
  let variances: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    axes = product(axes, covariance);
    variances = orthonormalise(axes);
  }
  return axes.map((axis, i) => axis.map((value) => value && value * variances[i] ** -0.25));
}
