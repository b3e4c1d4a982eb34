/** Looks at a source's first bytes: unpacks gzip, and names the kinds of file that hold no plain text. */
import { DataError } from "./errors.js";

/** A whole text, or its chunks as they arrive, as from a file's stream. */
export type Source = string | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;
type Chunks = AsyncGenerator<string | Uint8Array>;

export const LINE_FEED = 10;
const SIGNATURE_LENGTH = 8;
const GZIP = "\x1f\x8b";
const EXPORT = "Save it as plain text first.";
const UNPACK = "Unpack it first: only gzip is read as it is.";

const NOT_TEXT: Record<string, string> = {
  "%PDF-": "this is a PDF file. Extract its text first, as with pdftotext.",
  "PK\x03\x04": `this is a Word file (.docx), or another zip archive. ${EXPORT}`,
  "\xd0\xcf\x11\xe0": `this is a Word file (.doc), or another Office file. ${EXPORT}`,
  "{\\rtf": `this is an RTF file, as Word writes. ${EXPORT}`,
  "\x89PNG": "this is a PNG image, not text.",
  "\xff\xd8\xff": "this is a JPEG image, not text.",
  "\xfd7zXZ": `this is an xz archive. ${UNPACK}`,
  "BZh91AY&": `this is a bzip2 archive. ${UNPACK}`,
  "(\xb5/\xfd": `this is a Zstandard archive. ${UNPACK}`,
  [GZIP]: "the file was packed with gzip twice. Unpack it once first.",
};

export function concatenated(a: Uint8Array, b: Uint8Array): Uint8Array {
  if (a.length === 0) return b;
  const both = new Uint8Array(a.length + b.length);
  both.set(a);
  both.set(b, a.length);
  return both;
}

/** The first bytes as a string, with one character for each. */
export const signatureOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, SIGNATURE_LENGTH));

/** Joins the first chunks until they hold a signature. A short line from a pipe does not wait for more. */
async function* withWholeSignature(source: Exclude<Source, string>): Chunks {
  let start: Uint8Array | undefined = new Uint8Array();
  for await (const chunk of source) {
    if (start && typeof chunk !== "string") {
      start = concatenated(start, chunk);
      if (start.length < SIGNATURE_LENGTH && !start.includes(LINE_FEED)) continue;
      yield start;
    } else {
      if (start?.length) yield start;
      yield chunk;
    }
    start = undefined;
  }
  if (start?.length) yield start;
}

async function* gunzipped(chunks: Chunks, file: string | undefined): AsyncGenerator<Uint8Array> {
  const { createGunzip } = await import("node:zlib");
  const { pipeline } = await import("node:stream");
  const gunzip = pipeline(chunks, createGunzip({ chunkSize: 1 << 16 }), () => undefined);
  try {
    yield* gunzip;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!String(code).startsWith("Z_")) throw error;
    // A stream that fails keeps back what it had buffered. Without that, a damaged file would give more text on some runs.
    const buffered = gunzip.read() as Uint8Array | null;
    if (buffered) yield buffered;
    throw new DataError(`the gzip file is damaged or cut short (${message}). Copy or download it again.`, { file });
  }
}

export async function* unpacked(source: Exclude<Source, string>, file?: string, mayBeGzip = true): Chunks {
  const chunks = withWholeSignature(source);
  const first = await chunks.next();
  if (first.done) return;
  const start = first.value;
  async function* all(): Chunks {
    yield start;
    yield* chunks;
  }
  try {
    const signature = typeof start === "string" ? "" : signatureOf(start);
    const kind = Object.keys(NOT_TEXT).find((other) => signature.startsWith(other));
    if (kind === undefined) yield* all();
    else if (kind === GZIP && mayBeGzip) yield* unpacked(gunzipped(all(), file), file, false);
    else throw new DataError(NOT_TEXT[kind], { file });
  } finally {
    // This is not awaited, since a pipe may be in the middle of a read that never ends.
    chunks.return(undefined).catch(() => undefined);
  }
}
