/** Sends an answer of any size without holding the event loop. */
import { Readable } from "node:stream";
import { Pacer } from "@hondo/treebank/internal";

const CHUNK = 1 << 18;

/** The pieces, joined into chunks of a size that is quick to encode. */
export async function* chunksOf(pieces: readonly string[]): AsyncGenerator<string> {
  const pacer = new Pacer();
  let chunk = "";
  for (const piece of pieces) {
    if ((chunk += piece).length < CHUNK) continue;
    yield chunk;
    chunk = "";
    if (pacer.isDue) await pacer.pause();
  }
  if (chunk !== "") yield chunk;
}

export function bodyOf(pieces: readonly string[]): string | Readable {
  const length = pieces.reduce((total, piece) => total + piece.length, 0);
  return length <= 4 * CHUNK ? pieces.join("") : Readable.from(chunksOf(pieces), { objectMode: false });
}
