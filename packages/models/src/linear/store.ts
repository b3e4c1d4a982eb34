/** Linear models and their tables among a file's tensors. Each reader throws if its part is missing or malformed. */
import { constants, gunzipSync, gzipSync } from "node:zlib";
import type { LinearModel } from "@hondo/native-cky/internal";
import * as v from "valibot";
import { jsonTensor, tensorJson, type Tensors } from "../file/tensor-file.js";

/** A gap of this many places goes on in the next byte. */
const LONG_GAP = 255;

const whole = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
const SHAPE = v.object({ bits: whole(8, 26), classes: whole(1, 4096), scale: v.number() });

export function putJson(tensors: Tensors, name: string, value: unknown): void {
  tensors.set(name, jsonTensor(value));
}

export function getJson<T>(tensors: Tensors, name: string, schema: v.GenericSchema<T>): T {
  const value = tensorJson(tensors.get(name));
  if (!v.is(schema, value)) throw new RangeError(`${name} is missing or malformed`);
  return value;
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
  const packed = (bytes: number[]): Uint8Array =>
    gzipSync(Uint8Array.from(bytes), { strategy: constants.Z_HUFFMAN_ONLY });
  tensors.set(`${name}.gaps`, packed(gaps)).set(`${name}.weights`, packed(values));
}

export function getLinear(tensors: Tensors, name: string): LinearModel {
  const shape = getJson(tensors, `${name}.shape`, SHAPE);
  const weights = new Int8Array(2 ** shape.bits + shape.classes);
  const [gaps, values] = ["gaps", "weights"].map((part) =>
    gunzipSync(tensors.get(`${name}.${part}`) ?? new Uint8Array(), { maxOutputLength: weights.length }),
  );
  let [at, next] = [0, 0];
  for (const gap of gaps) {
    at += gap;
    if (gap < LONG_GAP) weights[at++] = values[next++];
  }
  if (next !== values.length || at > weights.length)
    throw new RangeError(`the weights of ${name} do not fit their table`);
  return { ...shape, weights };
}
