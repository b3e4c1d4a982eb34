/** Compresses, without loss, the tensors for which that is worth the time to undo it. */
import { gzipSync } from "node:zlib";
import { bytesOf, dtypeOf, gunzipTensor, MAX_FILE_BYTES, TYPES, type Tensors } from "./tensor-file.js";

const MIN_SAVING = { share: 0.3, bytes: 1 << 14 };
const PACKED = /^(.+)\.packed\.(U8|I8|U16|I32|F32)$/;

/** Groups the first bytes of all numbers, then the second bytes, and so on, since alike bytes compress better. */
function byPlace(bytes: Uint8Array, width: number): Uint8Array {
  const result = new Uint8Array(bytes.length);
  for (let place = 0, to = 0; place < width; place++)
    for (let from = place; from < bytes.length; from += width) result[to++] = bytes[from];
  return result;
}

/** Undoes `byPlace`. */
function byNumber(bytes: Uint8Array, width: number): ArrayBuffer {
  const result = new Uint8Array(bytes.length);
  for (let place = 0, from = 0; place < width; place++)
    for (let to = place; to < bytes.length; to += width) result[to] = bytes[from++];
  return result.buffer;
}

export function packTensors(tensors: Tensors): Tensors {
  const result: Tensors = new Map();
  for (const [name, tensor] of tensors) {
    const small = gzipSync(byPlace(bytesOf(tensor), tensor.BYTES_PER_ELEMENT));
    const isWorthIt =
      tensor.byteLength - small.length >= Math.max(MIN_SAVING.bytes, MIN_SAVING.share * tensor.byteLength);
    if (isWorthIt) result.set(`${name}.packed.${dtypeOf(tensor)}`, small);
    else result.set(name, tensor);
  }
  return result;
}

/** Throws if a packed tensor is malformed. */
export function unpackTensors(tensors: Tensors): Tensors {
  return new Map(
    [...tensors].map(([name, tensor]) => {
      const match = PACKED.exec(name);
      if (!match) return [name, tensor];
      const Type = TYPES[match[2] as keyof typeof TYPES];
      const bytes = gunzipTensor(tensor, MAX_FILE_BYTES);
      const whole =
        Type.BYTES_PER_ELEMENT === 1 ? new Uint8Array(bytes).buffer : byNumber(bytes, Type.BYTES_PER_ELEMENT);
      return [match[1], new Type(whole)];
    }),
  );
}
