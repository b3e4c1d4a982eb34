/** Reads linear models and their tables from a model's tensors, with or without Node. A bad or missing part throws. */
import type { Tensors } from "@hondo/models";
import type { LinearModel } from "@hondo/native-cky";
import * as v from "valibot";
// This is zlib under Node. Elsewhere it is fflate, which is slow to load.
import { gunzipSync } from "#gunzip";

/** A gap of this many zeros is continued by the next byte. */
export const LONG_GAP = 255;

const whole = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
const SHAPE = v.object({ bits: whole(8, 26), classes: whole(1, 4096), scale: v.number() });

const MAX_JSON_BYTES = 1 << 28;

/** A gzip file ends with its length, so one that is too large is refused before it is unpacked. */
function readGzipped(tensors: Tensors, name: string, max: number): Uint8Array {
  const bytes = tensors.get(name);
  if (bytes instanceof Uint8Array && bytes.length >= 18) {
    const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
    if (length <= max) return gunzipSync(bytes, { maxOutputLength: Math.max(1, length) });
  }
  throw new RangeError(`${name} is missing or malformed`);
}

export function getJson<T>(tensors: Tensors, name: string, schema: v.GenericSchema<T>): T {
  const value: unknown = JSON.parse(new TextDecoder().decode(readGzipped(tensors, name, MAX_JSON_BYTES)));
  if (!v.is(schema, value)) throw new RangeError(`${name} is missing or malformed`);
  return value;
}

export function getLinear(tensors: Tensors, name: string): LinearModel {
  const shape = getJson(tensors, `${name}.shape`, SHAPE);
  const weights = new Int8Array(2 ** shape.bits + shape.classes);
  const [gaps, values] = ["gaps", "weights"].map((part) => readGzipped(tensors, `${name}.${part}`, weights.length));
  let at = 0;
  let next = 0;
  for (const gap of gaps) {
    at += gap;
    if (gap < LONG_GAP) weights[at++] = values[next++];
  }
  if (next !== values.length || at > weights.length)
    throw new RangeError(`the weights of ${name} do not fit their table`);
  return { ...shape, weights };
}
