/** Reads linear models and their tables from a model's tensors, and needs nothing of Node's. Each reader throws if its part is missing or malformed. */
import type { Tensors } from "@hondo/models";
import type { LinearModel } from "@hondo/native-cky";
import { gunzipSync } from "fflate";
import * as v from "valibot";

/** A gap of this many places goes on in the next byte. */
export const LONG_GAP = 255;

const whole = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
const SHAPE = v.object({ bits: whole(8, 26), classes: whole(1, 4096), scale: v.number() });

const MAX_JSON_BYTES = 1 << 28;

/** Node's own is several times as fast from a cold start. */
const zlib =
  typeof process === "object" ? (process as Partial<NodeJS.Process>).getBuiltinModule?.("node:zlib") : undefined;

/** A gzip file ends with its length. */
function gunzipped(tensors: Tensors, name: string, most: number): Uint8Array {
  const bytes = tensors.get(name);
  if (bytes instanceof Uint8Array && bytes.length >= 18) {
    const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
    if (length <= most)
      return zlib ? zlib.gunzipSync(bytes, { maxOutputLength: Math.max(1, length) }) : gunzipSync(bytes);
  }
  throw new RangeError(`${name} is missing or malformed`);
}

export function getJson<T>(tensors: Tensors, name: string, schema: v.GenericSchema<T>): T {
  const value: unknown = JSON.parse(new TextDecoder().decode(gunzipped(tensors, name, MAX_JSON_BYTES)));
  if (!v.is(schema, value)) throw new RangeError(`${name} is missing or malformed`);
  return value;
}

export function getLinear(tensors: Tensors, name: string): LinearModel {
  const shape = getJson(tensors, `${name}.shape`, SHAPE);
  const weights = new Int8Array(2 ** shape.bits + shape.classes);
  const [gaps, values] = ["gaps", "weights"].map((part) => gunzipped(tensors, `${name}.${part}`, weights.length));
  let [at, next] = [0, 0];
  for (const gap of gaps) {
    at += gap;
    if (gap < LONG_GAP) weights[at++] = values[next++];
  }
  if (next !== values.length || at > weights.length)
    throw new RangeError(`the weights of ${name} do not fit their table`);
  return { ...shape, weights };
}
