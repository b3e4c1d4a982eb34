/** A model that is given as bytes or as an address, in place of a file. */
import { DataError } from "@hondo/io";

export type ModelSource = string | URL | Uint8Array | ArrayBuffer;

export interface ModelBytes {
  bytes: Uint8Array;
  /** Errors call the model by this name. */
  file: string;
}

type OnProgress = (stage: string, done: number) => void;

const STAGE = "the model";

async function download(url: string, onProgress?: OnProgress): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  const size = Number(response.headers.get("content-length"));
  const reader = (response.body as ReadableStream<Uint8Array<ArrayBuffer>>).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  onProgress?.(STAGE, 0);
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    chunks.push(read.value);
    length += read.value.length;
    // A compressed answer is longer than its header says.
    if (length < size) onProgress?.(STAGE, length / size);
  }
  onProgress?.(STAGE, 1);
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** Given bytes are copied, since the model's tensors are views of them. */
export async function bytesOf(source: ModelSource, onProgress?: OnProgress): Promise<ModelBytes> {
  if (source instanceof ArrayBuffer) return { bytes: new Uint8Array(source.slice(0)), file: "the model's bytes" };
  if (source instanceof Uint8Array) return { bytes: new Uint8Array(source), file: "the model's bytes" };
  const file = String(source);
  try {
    return { bytes: await download(file, onProgress), file };
  } catch (error) {
    const { message, cause } = error as Error;
    throw new DataError(`the model did not download: ${cause instanceof Error ? cause.message : message}.`, { file });
  }
}
