/** Some consecutive sentences of a request, which are encoded together. */
import type { Analysis, AnalysisRequest } from "../analysis.js";
import type { Decoders } from "../decoder-types.js";
import type { NetworkSpec } from "../network.js";
import type { Encoding } from "../scoring/scorer.js";

/** `index` and `origin` are its number and its first row in the request, and `start` is its first row in the batch. */
export interface Member {
  index: number;
  origin: number;
  start: number;
  length: number;
}

export interface Batch {
  network: NetworkSpec;
  decoders: Decoders;
  request: AnalysisRequest;
  members: readonly Member[];
  lengths: Int32Array;
  /** Its rows in the request go from `origin` up to `end`. */
  origin: number;
  end: number;
  words: Encoding;
  /** Of the whole request, to fill in. */
  analysis: Analysis;
}

export function range(from: number, to: number): number[] {
  const numbers: number[] = [];
  for (let number = from; number < to; number++) numbers.push(number);
  return numbers;
}

/** As `Promise.all`, but it waits for all even if one fails, so that none is left to read an encoding that is released. */
export async function together<T extends readonly unknown[] | []>(
  work: T,
): Promise<{ -readonly [K in keyof T]: Awaited<T[K]> }> {
  await Promise.allSettled(work);
  return Promise.all(work);
}

export const hasGivenTree = ({ tree }: AnalysisRequest, { origin }: Member): boolean =>
  tree !== undefined && tree.heads[origin + 1] >= 0;
