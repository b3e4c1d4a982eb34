/** Some consecutive sentences of a request, which are encoded together. */
import type { Analysis, AnalysisRequest } from "../analysis.js";
import type { Decoders } from "../decoder-types.js";
import type { NetworkSpec } from "../network.js";
import type { Encoding } from "../scoring/scorer.js";

/** A sentence of a batch. `index` is its number in the request. Its first row is `origin` there, and `start` in the batch. */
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
  /** The decoders fill in the analysis of the whole request. */
  analysis: Analysis;
}

export function range(from: number, to: number): number[] {
  const numbers: number[] = [];
  for (let number = from; number < to; number++) numbers.push(number);
  return numbers;
}

/** Unlike `Promise.all`, this waits for all even if one fails, so that none goes on to read a released encoding. */
export async function allFinished<T extends readonly unknown[] | []>(
  work: T,
): Promise<{ -readonly [K in keyof T]: Awaited<T[K]> }> {
  await Promise.allSettled(work);
  return Promise.all(work);
}

export const hasGivenTree = ({ tree }: AnalysisRequest, { origin }: Member): boolean =>
  tree !== undefined && tree.heads[origin + 1] >= 0;
