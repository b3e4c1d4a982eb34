/** Looks at a source's first bytes: unpacks gzip, and names the kinds of file that hold no plain text. */
import { DataError } from "./errors.js";

/** A whole text, or its pieces as they arrive, as from a file's stream. */
export type Source = string | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;
type Pieces = Exclude<Source, string>;
type Chunks = AsyncGenerator<string | Uint8Array>;

const GZIP = "\x1f\x8b";
/** These bytes unpack to at most a thousand times as many. */
const GZIP_STEP = 1 << 14;
const EXPORT = "Save it as plain text first.";
const UNPACK = "Unpack it first: only gzip is read as it is.";

const FOREIGN: Record<string, string> = {
  "%PDF-": "this is a PDF file. Extract its text first, as with pdftotext.",
  "PK\x03\x04": `this is a Word file (.docx), or another zip archive. ${EXPORT}`,
  "\xd0\xcf\x11\xe0": `this is a Word file (.doc), or another Office file. ${EXPORT}`,
  "{\\rtf": `this is an RTF file, as Word writes. ${EXPORT}`,
  "\x89PNG": "this is a PNG image, not text.",
  "\xff\xd8\xff": "this is a JPEG image, not text.",
  "\xfd7zXZ": `this is an xz archive. ${UNPACK}`,
  "BZh91AY&": `this is a bzip2 archive. ${UNPACK}`,
  "(\xb5/\xfd": `this is a Zstandard archive. ${UNPACK}`,
};
const SIGNATURES = [GZIP, ...Object.keys(FOREIGN), "\xff\xfe\0\0", "\0\0\xfe\xff"];

export function joined(a: Uint8Array, b: Uint8Array): Uint8Array {
  if (a.length === 0) return b;
  const both = new Uint8Array(a.length + b.length);
  both.set(a);
  both.set(b, a.length);
  return both;
}

/** One character a byte. */
export const signatureOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 8));

/** The first piece is long enough to tell the kind of file by. A short line from a pipe does not wait for more. */
async function* withWholeStart(source: Pieces): Chunks {
  let start: Uint8Array | undefined = new Uint8Array();
  for await (const chunk of source) {
    if (!start || typeof chunk === "string") {
      if (start?.length) yield start;
      if (chunk.length > 0) yield chunk;
      start = undefined;
      continue;
    }
    start = joined(start, chunk);
    const seen = signatureOf(start);
    // UTF-16 without its mark shows only in a few letters.
    if (
      seen.length < (seen.includes("\0") ? 8 : 2) ||
      SIGNATURES.some((other) => other.length > seen.length && other.startsWith(seen))
    )
      continue;
    yield start;
    start = undefined;
  }
  if (start?.length) yield start;
}

/** A step at a time, and so all that comes before a fault is given, however fast the reader is. */
async function* gunzipped(chunks: Chunks, file: string | undefined): AsyncGenerator<Uint8Array> {
  const gunzip = (await import("node:zlib")).createGunzip({ chunkSize: 1 << 16 });
  const unpacked: Uint8Array[] = [];
  let [fault, isOver, wake] = [undefined as Error | undefined, false, (): void => undefined];
  gunzip.on("data", (bytes: Uint8Array) => unpacked.push(bytes));
  gunzip.on("error", (error) => (fault = error));
  gunzip.on("close", () => {
    isOver = true;
    wake();
  });
  async function* step(bytes?: Uint8Array | string): AsyncGenerator<Uint8Array> {
    if (!isOver)
      await new Promise<unknown>((resolve) => {
        wake = () => {
          resolve(undefined);
        };
        if (bytes) gunzip.write(bytes, resolve);
        else gunzip.end();
      });
    yield* unpacked.splice(0);
    if (fault)
      throw new DataError(`the gzip file is damaged or cut short (${fault.message}). Copy or download it again.`, {
        file,
      });
  }
  try {
    for await (const chunk of chunks)
      for (let at = 0; at < chunk.length; at += GZIP_STEP) yield* step(chunk.slice(at, at + GZIP_STEP));
    yield* step();
  } finally {
    gunzip.destroy();
  }
}

export async function* plainChunks(source: Pieces, file: string | undefined, isPacked = false): Chunks {
  const chunks = withWholeStart(source);
  const first = await chunks.next();
  if (first.done) return;
  const start = first.value;
  async function* all(): Chunks {
    yield start;
    yield* chunks;
  }
  try {
    const signature = typeof start === "string" ? "" : signatureOf(start);
    const foreign = Object.keys(FOREIGN).find((other) => signature.startsWith(other));
    if (foreign !== undefined) throw new DataError(FOREIGN[foreign], { file });
    if (!signature.startsWith(GZIP)) yield* all();
    else if (isPacked) throw new DataError("the file was packed with gzip twice. Unpack it once first.", { file });
    else yield* plainChunks(gunzipped(all(), file), file, true);
  } finally {
    // Not awaited: a pipe may be in the middle of a read that never ends.
    chunks.return(undefined).catch(() => undefined);
  }
}
