/** Sends an answer of any size without holding the event loop. */
import { Readable } from "node:stream";
import { Pacer } from "@hondo/io";

export type Piece = string | Buffer;

const CHUNK = 1 << 18;

const bytesOf = (pieces: readonly Piece[]): Buffer =>
  Buffer.concat(pieces.map((piece) => (typeof piece === "string" ? Buffer.from(piece) : piece)));

/** Joins the pieces into chunks of a size that is quick to copy. */
export async function* chunksOf(pieces: readonly Piece[]): AsyncGenerator<Buffer> {
  const pacer = new Pacer();
  let first = 0;
  let length = 0;
  for (const [i, piece] of pieces.entries()) {
    length += piece.length;
    if (length < CHUNK) continue;
    yield bytesOf(pieces.slice(first, i + 1));
    first = i + 1;
    length = 0;
    if (pacer.isDue) await pacer.pause();
  }
  if (length > 0) yield bytesOf(pieces.slice(first));
}

export function bodyOf(pieces: readonly Piece[]): Buffer | Readable {
  const length = pieces.reduce((total, piece) => total + piece.length, 0);
  return length <= 4 * CHUNK ? bytesOf(pieces) : Readable.from(chunksOf(pieces), { objectMode: false });
}
