/** Compresses, without loss, the tensors for which that is worth the time to undo it. */
import { gzipSync } from "node:zlib";
import { bytesOf, dtypeOf, gunzipped, MAX_FILE_BYTES, TYPES, type Tensors } from "./tensor-file.js";

const LEAST_SAVING = { share: 0.3, bytes: 1 << 14 };
const PACKED = /^(.+)\.packed\.(U8|I8|I32|F32)$/;

/** Reads a matrix with so many columns by columns. The first bytes of numbers are alike, and so are the second. */
function transposed(bytes: Uint8Array, columns: number): Uint8Array<ArrayBuffer> {
  const result = new Uint8Array(bytes.length);
  const rows = bytes.length / columns;
  for (let column = 0; column < columns; column++)
    for (let row = 0; row < rows; row++) result[column * rows + row] = bytes[row * columns + column];
  return result;
}

export function packed(tensors: Tensors): Tensors {
  return new Map(
    [...tensors].map(([name, tensor]) => {
      const small = gzipSync(transposed(bytesOf(tensor), tensor.BYTES_PER_ELEMENT));
      const saving = tensor.byteLength - small.length;
      return saving >= Math.max(LEAST_SAVING.bytes, LEAST_SAVING.share * tensor.byteLength)
        ? [`${name}.packed.${dtypeOf(tensor)}`, small]
        : [name, tensor];
    }),
  );
}

/** Throws if a packed tensor is malformed. */
export function unpacked(tensors: Tensors): Tensors {
  return new Map(
    [...tensors].map(([name, tensor]) => {
      const match = PACKED.exec(name);
      if (!match) return [name, tensor];
      const Type = TYPES[match[2] as keyof typeof TYPES];
      const bytes = gunzipped(tensor, MAX_FILE_BYTES);
      const whole =
        Type.BYTES_PER_ELEMENT === 1 ? new Uint8Array(bytes) : transposed(bytes, bytes.length / Type.BYTES_PER_ELEMENT);
      return [match[1], new Type(whole.buffer)];
    }),
  );
}
