/** Resolves the character references of HTML, so that each keeps its own place in the input. */
import { decodeHTML } from "entities/decode";
import { pieceAt, type Piece } from "./pieces.js";

const REFERENCE = /&(?:#x[\da-f]+|#\d+|[a-z][a-z\d]{1,31});?/gi;

/** The pieces of a text that starts at `start` in the input. */
export function resolvedPieces(text: string, start: number): Piece[] {
  const pieces: Piece[] = [];
  let at = 0;
  for (const { 0: written, index } of text.matchAll(REFERENCE)) {
    const resolved = decodeHTML(written);
    if (resolved === written) continue;
    // An old name needs no semicolon, so letters may follow it, as in "Espa&ntildea".
    const rest =
      written[1] !== "#" && resolved.length > 1 && written.endsWith(resolved.slice(1)) ? resolved.length - 1 : 0;
    if (index > at) pieces.push(pieceAt(text.slice(at, index), start + at));
    at = index + written.length - rest;
    pieces.push({ text: resolved.slice(0, resolved.length - rest), start: start + index, end: start + at });
  }
  if (at < text.length) pieces.push(pieceAt(text.slice(at), start + at));
  return pieces;
}
