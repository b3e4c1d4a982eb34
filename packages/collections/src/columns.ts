/** Columns that lie one after another in a single array. */

/** Each call of the function that this returns gives the next `length` numbers, as a view. */
export function columnCutter(numbers: Int32Array, length: number): () => Int32Array {
  let at = 0;
  return () => numbers.subarray(at, (at += length));
}
