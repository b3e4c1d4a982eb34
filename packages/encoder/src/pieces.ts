/** Cuts words into the encoder's pieces. */
import { memoise } from "@hondo/collections";
import * as tokenizers from "@huggingface/tokenizers";
import * as v from "valibot";

/** Further pieces, as in a long URL, tell nothing more about a word. */
const MAX_PIECES = 12;
const MAX_CHARACTERS = 100;
const SPACE = "▁";

type Piece = [text: string, score: number];
const isPiece = (piece: unknown): boolean =>
  Array.isArray(piece) && typeof piece[0] === "string" && typeof piece[1] === "number";

export const VOCABULARY = v.object({
  pieces: v.custom<Piece[]>((list) => Array.isArray(list) && list.every(isPiece)),
  unknown: v.number(),
  start: v.number(),
  end: v.number(),
});
export type Vocabulary = v.InferOutput<typeof VOCABULARY>;

/** The library's own declarations do not resolve as an ES module. */
const { PrecompiledNormalizer, Unigram } = tokenizers as unknown as {
  PrecompiledNormalizer: new (config: object) => { normalize(text: string): string };
  Unigram: new (config: { vocab: Piece[]; unk_id: number }) => { tokenize(text: string): string[] };
};

/**
 * Returns a function from a word, with any space before it, to its pieces' ids. The library gets only the pieces that the
 * word holds, since its tree of all of them takes 160 MB.
 */
export function pieceCutter({ pieces, unknown, start, end }: Vocabulary): (word: string) => readonly number[] {
  const ids = new Map(pieces.map(([text], id) => [text, id]));
  const scores = Float64Array.from(pieces, ([, score]) => score);
  const longest = pieces.reduce((most, [text]) => Math.max(most, text.length), 0);
  // The score of an unknown character follows from the lowest.
  const unknownPiece: Piece = ["\0unknown", scores.reduce((least, score) => Math.min(least, score), 0)];
  const normaliser = new PrecompiledNormalizer({ type: "Precompiled" });
  for (const special of [unknown, start, end]) ids.delete(pieces[special][0]);

  return memoise((word) => {
    const text = normaliser.normalize(word.slice(0, MAX_CHARACTERS)).trimEnd().replace(/ +/g, SPACE);
    const vocab = new Map([unknownPiece]);
    for (let from = 0; from < text.length; from++) {
      for (let to = from + 1; to <= Math.min(text.length, from + longest); to++) {
        const id = ids.get(text.slice(from, to));
        if (id !== undefined) vocab.set(text.slice(from, to), scores[id]);
      }
    }
    return new Unigram({ vocab: [...vocab], unk_id: 0 })
      .tokenize(text)
      .map((piece) => ids.get(piece) ?? unknown)
      .filter((id, i, all) => id !== unknown || all[i - 1] !== unknown)
      .slice(0, MAX_PIECES);
  });
}

/** The pieces are kept as one text, which takes far less memory than their list. */
export function firstPieceLister({ pieces }: Vocabulary): () => string[] {
  const joined = pieces.flatMap(([text]) => (text.startsWith(SPACE) ? text : [])).join("");
  return () => joined.split(SPACE).slice(1);
}
