/** What the analyser in TypeScript asks of a network, whatever computes it. Rows count from a batch's start. */
import type { AnalysisRequest, Ranking } from "../analysis.js";
import type { LikelyHeads, SpanClasses } from "../decoder-types.js";
import type { NetworkSpec, StoredParameter } from "../network.js";

/** The values lie row by row. */
export interface Matrix {
  rows: number;
  cols: number;
  values: Float32Array;
}

export interface PairOptions {
  /** Each pair has equally many rows of the head's table of paths. */
  paths?: Int32Array;
  /** Label 0 is then never chosen. */
  skipsFirst?: boolean;
}

/**
 * A vector for each row of some sentences. The heads go by their names. Questions that do not wait for each other make one
 * round trip to a device. Pairs are two rows of one sentence each, and come in the order of their sentences.
 */
export interface Encoding {
  /** Resolves to the vectors of some rows in rising order, or else to their context if that was kept. */
  read(rows: Int32Array): Promise<Float32Array>;
  /** [row][label] */
  tokens(head: string): Promise<Matrix>;
  rankTokens(head: string): Promise<Ranking>;
  /** Resolves to [dependent][governor] for each of these sentences, or for all. */
  arcs(head: string, sentences?: Int32Array): Promise<Float32Array[]>;
  likelyHeads(head: string, count: number): Promise<LikelyHeads>;
  /** [pair][label] */
  pairs(head: string, pairs: Int32Array): Promise<Matrix>;
  rankPairs(head: string, pairs: Int32Array, options?: PairOptions): Promise<Ranking>;
  /**
   * Scores each sentence's spans of two leaves or more. A span is left out if its last class, "no phrase", beats all
   * others by more than `margin`, unless `isAlwaysFilled` holds of it.
   */
  spans(head: string, margin: number): Promise<SpanClasses[]>;
  /** `leaves` has each leaf's first row and number of words. */
  leaves(leaves: Int32Array, lengths: Int32Array): Encoding;
  /** Frees the vectors, of which nothing more may be asked. */
  release(): void;
}

export type ScorerInput = Pick<AnalysisRequest, "lengths" | "features" | "context" | "keepContext">;

export interface Scorer {
  /** If the encoding fails, so do the questions that are asked of it. */
  encode(input: ScorerInput): Encoding;
}

/** The chart fills a span that starts the sentence or has two leaves, whatever its scores. */
export const isAlwaysFilled = (first: number, last: number): boolean => first === 0 || last === first + 1;

export type ScorerFactory = (network: NetworkSpec, parameters: readonly StoredParameter[]) => Scorer;

export const matrix = (rows: number, cols: number): Matrix => ({ rows, cols, values: new Float32Array(rows * cols) });
export const rowOf = ({ cols, values }: Matrix, row: number): Float32Array =>
  values.subarray(row * cols, (row + 1) * cols);

export function concatenate<T extends Int8Array | Int32Array | Float32Array>(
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

export const concatInts = (parts: readonly ArrayLike<number>[]): Int32Array => concatenate(Int32Array, parts);
export const concatFloats = (parts: readonly ArrayLike<number>[]): Float32Array => concatenate(Float32Array, parts);

/** Returns where each sequence starts, and then where the last one ends. */
export function startsOf(lengths: Iterable<number>): number[] {
  const starts = [0];
  for (const length of lengths) starts.push(starts[starts.length - 1] + length);
  return starts;
}
