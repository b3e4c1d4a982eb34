/** What the analyser in TypeScript asks of a network, whatever computes it. Rows count from a batch's start. */
import type { NetworkSpec, StoredParameter } from "../network.js";

/** Row by row. */
export interface Matrix {
  rows: number;
  cols: number;
  values: Float32Array;
}

/** A vector for each row of some sentences. The heads go by their names. */
export interface Encoding {
  /** [row][width] */
  vectors(): Promise<Matrix>;
  /** [row][label] */
  tokens(head: string): Promise<Matrix>;
  /** [row]: at most `count` of the likeliest labels, and then their probabilities. It spares a device most of `tokens`. */
  best?(head: string, count: number): Promise<Matrix>;
  /** For each sentence, [dependent][governor]. */
  arcs(head: string): Promise<Float32Array[]>;
  /** [pair][label], for two rows a pair. `paths` has equally many rows of the head's table for each. */
  pairs(head: string, pairs: Int32Array, paths?: Int32Array): Promise<Matrix>;
  /** `leaves` has each leaf's first row and number of words. */
  leaves(leaves: Int32Array, lengths: Int32Array): Promise<Encoding>;
}

export interface Scorer {
  /** The encodings last until `use` has settled. */
  encode<T>(
    features: Int32Array,
    lengths: Int32Array,
    use: (words: Encoding) => Promise<T>,
    context?: Int8Array,
  ): Promise<T>;
  /** The same, from the words' vectors. */
  resume<T>(vectors: Matrix, lengths: Int32Array, use: (words: Encoding) => Promise<T>): Promise<T>;
}

export type ScorerFactory = (network: NetworkSpec, parameters: readonly StoredParameter[]) => Scorer;

export const matrix = (rows: number, cols: number): Matrix => ({ rows, cols, values: new Float32Array(rows * cols) });
export const rowOf = ({ cols, values }: Matrix, row: number): Float32Array =>
  values.subarray(row * cols, (row + 1) * cols);

export function joined<T extends Int8Array | Int32Array | Float32Array>(
  Type: new (length: number) => T,
  parts: readonly ArrayLike<number>[],
): T {
  const whole = new Type(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Where each sequence starts, and then where the last one ends. */
export function startsOf(lengths: Iterable<number>): number[] {
  const starts = [0];
  for (const length of lengths) starts.push(starts[starts.length - 1] + length);
  return starts;
}
