/** Compresses, without loss, the tensors for which that is worth the time to undo it. */
import { gzipSync } from "node:zlib";
import { bytesOf, dtypeOf, gunzipTensor, MAX_FILE_BYTES, TYPES, type Tensors } from "./tensor-file.js";

const MIN_SAVING = { share: 0.3, bytes: 1 << 14 };
const PACKED = /^(.+)\.packed\.(U8|I8|U16|I32|F32)$/;

/** Groups the first bytes of all numbers, then the second bytes, and so on, since alike bytes compress better. */
function transposed(bytes: Uint8Array, columns: number): Uint8Array<ArrayBuffer> {
  const result = new Uint8Array(bytes.length);
  const rows = bytes.length / columns;
  for (let column = 0; column < columns; column++)
    for (let row = 0; row < rows; row++) result[column * rows + row] = bytes[row * columns + column];
  return result;
}

export function packTensors(tensors: Tensors): Tensors {
  const result: Tensors = new Map();
  for (const [name, tensor] of tensors) {
    const small = gzipSync(transposed(bytesOf(tensor), tensor.BYTES_PER_ELEMENT));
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
        Type.BYTES_PER_ELEMENT === 1 ? new Uint8Array(bytes) : transposed(bytes, bytes.length / Type.BYTES_PER_ELEMENT);
      return [match[1], new Type(whole.buffer)];
    }),
  );
}
