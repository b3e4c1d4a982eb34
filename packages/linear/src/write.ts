/** Puts linear models and their tables among a file's tensors. */
import { constants, gzipSync } from "node:zlib";
import { jsonTensor, type Tensors } from "@hondo/models";
import type { LinearModel } from "@hondo/native-cky";
import { LONG_GAP } from "./read.js";

export function putJson(tensors: Tensors, name: string, value: unknown): void {
  tensors.set(name, jsonTensor(value));
}

/** Only the weights that are not 0 are stored, each with the number of zeros before it. */
export function putLinear(tensors: Tensors, name: string, { weights, ...shape }: LinearModel): void {
  const gaps: number[] = [];
  const values: number[] = [];
  let gap = 0;
  for (const weight of weights) {
    if (weight === 0) {
      gap++;
      continue;
    }
    for (; gap >= LONG_GAP; gap -= LONG_GAP) gaps.push(LONG_GAP);
    gaps.push(gap);
    values.push(weight);
    gap = 0;
  }
  putJson(tensors, `${name}.shape`, shape);
  const compress = (bytes: number[]): Uint8Array =>
    gzipSync(Uint8Array.from(bytes), { strategy: constants.Z_HUFFMAN_ONLY });
  tensors.set(`${name}.gaps`, compress(gaps)).set(`${name}.weights`, compress(values));
}
