/** The container of models and checkpoints: a safetensors file with a format, a version and a checksum. */
import { createHash } from "node:crypto";
import { open } from "node:fs/promises";
import { gunzipSync, gzipSync } from "node:zlib";
import { DataError } from "@hondo/io";
import { writeWhole } from "@hondo/io/files";
import * as v from "valibot";

export type Tensor = Uint8Array | Int8Array | Uint16Array | Int32Array | Float32Array;
export type Tensors = Map<string, Tensor>;

export interface Format {
  /** Messages call the file by this name, and it follows `hondo-` in the header. */
  name: string;
  /** This version is written. Each only adds to the last, so all earlier ones are read too. */
  version: number;
}

const MAX_HEADER_BYTES = 1 << 20;
const MAX_JSON_BYTES = 1 << 28;
export const MAX_FILE_BYTES = 2 ** 31 - 1;

export const TYPES = { U8: Uint8Array, I8: Int8Array, U16: Uint16Array, I32: Int32Array, F32: Float32Array };
type Dtype = keyof typeof TYPES;

const offset = v.pipe(v.number(), v.integer(), v.minValue(0));
const ENTRY = v.object({ dtype: v.picklist(Object.keys(TYPES) as Dtype[]), data_offsets: v.tuple([offset, offset]) });
const METADATA = v.object({ __metadata__: v.object({ format: v.string(), version: v.string(), sha256: v.string() }) });

export const bytesOf = (tensor: Tensor): Uint8Array =>
  new Uint8Array(tensor.buffer, tensor.byteOffset, tensor.byteLength);
export const dtypeOf = (tensor: Tensor): string =>
  Object.entries(TYPES).find(([, Type]) => tensor instanceof Type)?.[0] ?? "U8";

export function checksum(tensors: Tensors): string {
  const digest = createHash("sha256");
  for (const [name, tensor] of [...tensors].sort(([a], [b]) => (a < b ? -1 : 1))) {
    digest.update(`${name} ${dtypeOf(tensor)} ${tensor.length}\n`).update(bytesOf(tensor));
  }
  return digest.digest("hex");
}

/** The file appears whole or not at all. */
export async function writeTensors(path: string, format: Format, tensors: Tensors): Promise<void> {
  const header: Record<string, unknown> = {
    __metadata__: { format: `hondo-${format.name}`, version: String(format.version), sha256: checksum(tensors) },
  };
  // Wide numbers go first, so that they are aligned.
  const ordered = [...tensors].sort(([, a], [, b]) => b.BYTES_PER_ELEMENT - a.BYTES_PER_ELEMENT);
  let end = 0;
  for (const [name, tensor] of ordered) {
    header[name] = { dtype: dtypeOf(tensor), shape: [tensor.length], data_offsets: [end, end + tensor.byteLength] };
    end += tensor.byteLength;
  }
  const json = JSON.stringify(header);
  const text = Buffer.from(json + " ".repeat(7 - ((Buffer.byteLength(json) + 7) % 8)));
  const length = Buffer.alloc(8);
  length.writeBigUInt64LE(BigInt(text.length));
  await writeWhole(path, [length, text, ...ordered.map(([, tensor]) => bytesOf(tensor))]);
}

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

/** The tensors are views of the bytes. `file` is what errors call those by. */
export function tensorsOf(bytes: Uint8Array, format: Format, file: string): Tensors {
  const refuse = (reason: string): never => {
    throw new DataError(reason, { file });
  };
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const foreign = `this is not a Hondo ${format.name}.`;
  const truncated = `the ${format.name} is cut short, at ${bytes.length} bytes. Copy or download it again.`;
  const damaged = `the ${format.name} is damaged: it does not match its checksum. Copy or download it again.`;
  if (bytes.length < 9 || view.getBigUint64(0, true) > MAX_HEADER_BYTES || bytes[8] !== "{".charCodeAt(0))
    refuse(foreign);
  const start = 8 + view.getUint32(0, true);
  if (start > bytes.length) refuse(truncated);
  const header = parseJson(bytes.subarray(8, start));
  if (!v.is(METADATA, header) || header.__metadata__.format !== `hondo-${format.name}`) return refuse(foreign);
  const { __metadata__: metadata, ...entries } = header;
  const { version } = metadata;
  if (!/^[1-9]\d*$/.test(version) || Number(version) > format.version)
    refuse(
      `the ${format.name} has format version ${version}, and this Hondo reads up to version ${format.version}. Upgrade Hondo.`,
    );
  const tensors: Tensors = new Map();
  let covered = start;
  for (const [name, entry] of Object.entries(entries)) {
    if (!v.is(ENTRY, entry)) return refuse(damaged);
    const [from, to] = entry.data_offsets;
    if (start + to > bytes.length) refuse(truncated);
    const Type = TYPES[entry.dtype];
    const at = bytes.byteOffset + start + from;
    if (to < from || at % Type.BYTES_PER_ELEMENT !== 0 || (to - from) % Type.BYTES_PER_ELEMENT !== 0) refuse(damaged);
    tensors.set(name, new Type(bytes.buffer as ArrayBuffer, at, (to - from) / Type.BYTES_PER_ELEMENT));
    covered += to - from;
  }
  return covered === bytes.length && checksum(tensors) === metadata.sha256 ? tensors : refuse(damaged);
}

/** Shared memory can go to other threads, but V8 does not count it, and so is slow to free it. */
export async function readTensors(path: string, format: Format, { isShared = false } = {}): Promise<Tensors> {
  const file = await open(path);
  try {
    const stats = await file.stat();
    if (!stats.isFile() || stats.size > MAX_FILE_BYTES)
      throw new DataError(`this is not a Hondo ${format.name}, which is one file of less than 2 GB.`, { file: path });
    // `readFile` would wait for a thread after every half megabyte.
    const bytes = isShared ? new Uint8Array(new SharedArrayBuffer(stats.size)) : Buffer.allocUnsafeSlow(stats.size);
    let length = 0;
    for (let read = 1; read > 0 && length < bytes.length; length += read)
      read = (await file.read(bytes, length, bytes.length - length)).bytesRead;
    return tensorsOf(bytes.subarray(0, length), format, path);
  } finally {
    await file.close();
  }
}

/** Moves each tensor that is not there yet into memory that other threads can share. */
export function shareTensors(tensors: Tensors): Tensors {
  for (const [name, tensor] of tensors) {
    if (tensor.buffer instanceof SharedArrayBuffer) continue;
    const Type = tensor.constructor as new (buffer: SharedArrayBuffer) => typeof tensor;
    const copy = new Type(new SharedArrayBuffer(tensor.byteLength));
    copy.set(tensor);
    tensors.set(name, copy);
  }
  return tensors;
}

/** The chunk is so large that the result mostly comes in one piece, since few tensors shrink to under a quarter. */
export function gunzipTensor(tensor: Tensor, maxOutputLength: number): Uint8Array {
  return gunzipSync(tensor, { maxOutputLength, chunkSize: Math.min(64 + 4 * tensor.byteLength, 1 << 24) });
}

export function jsonTensor(value: unknown): Uint8Array {
  return gzipSync(JSON.stringify(value), { level: 9 });
}

/** Returns undefined if the tensor is missing or holds no JSON. */
export function tensorJson(tensor: Tensor | undefined): unknown {
  try {
    return tensor && parseJson(gunzipTensor(tensor, MAX_JSON_BYTES));
  } catch {
    return undefined;
  }
}
