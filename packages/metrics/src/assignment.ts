/** Pairs the rows of a table of weights with its columns, so that the sum is greatest: the Hungarian method. */

/** Gives each row its column. There must be no fewer columns than rows. */
function assignRows(weights: readonly (readonly number[])[], columns: number): number[] {
  // Rows and columns count from 1 here, and column 0 holds the row that is being placed.
  const rowPotentials = new Float64Array(weights.length + 1);
  const columnPotentials = new Float64Array(columns + 1);
  const rowOf = new Int32Array(columns + 1);
  for (let row = 1; row <= weights.length; row++) {
    const slack = new Float64Array(columns + 1).fill(Infinity);
    const cameFrom = new Int32Array(columns + 1);
    const isReached = new Uint8Array(columns + 1);
    let column = 0;
    for (rowOf[0] = row; rowOf[column] !== 0;) {
      isReached[column] = 1;
      const from = rowOf[column];
      let next = 0;
      for (let other = 1; other <= columns; other++) {
        if (isReached[other]) continue;
        const cost = -weights[from - 1][other - 1] - rowPotentials[from] - columnPotentials[other];
        if (cost < slack[other]) [slack[other], cameFrom[other]] = [cost, column];
        if (slack[other] < slack[next]) next = other;
      }
      const step = slack[next];
      for (let other = 0; other <= columns; other++) {
        if (isReached[other]) {
          rowPotentials[rowOf[other]] += step;
          columnPotentials[other] -= step;
        } else {
          slack[other] -= step;
        }
      }
      column = next;
    }
    for (; column !== 0; column = cameFrom[column]) rowOf[column] = rowOf[cameFrom[column]];
  }
  return weights.map((_, row) => rowOf.indexOf(row + 1, 1) - 1);
}

/** Gives the best pairs whose weight is above 0. */
export function bestPairs<A, B>(as: readonly A[], bs: readonly B[], weightOf: (a: A, b: B) => number): [A, B][] {
  if (as.length > bs.length) return bestPairs(bs, as, (b, a) => weightOf(a, b)).map(([b, a]) => [a, b]);
  const weights = as.map((a) => bs.map((b) => weightOf(a, b)));
  return assignRows(weights, bs.length).flatMap((column, row) =>
    weights[row][column] > 0 ? [[as[row], bs[column]]] : [],
  );
}
