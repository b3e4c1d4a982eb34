/** What a network reads of a pretrained encoder: each word's vector, standardised and in int8. */
import { CONTEXT_STEP, type AdapterSpec, type Engine, type StoredParameter } from "@hondo/native-cky";
import { concatenate } from "@hondo/native-cky/scoring";
import type { EncoderWeights, PieceIds, Pieces, NetworkEncoder } from "@hondo/native-cky/transformer";
import type { PretrainedId, ContextSpec } from "./description.js";

/** These are sequences of words as the encoder reads them, each with any space before it. An empty word is not read. */
export type SpacedWords = readonly (readonly string[])[];

export interface ReadRequest {
  sequences: SpacedWords;
  bands: ContextSpec["bands"];
  threads: number;
  signal?: AbortSignal;
}

/** The vector is [band][width], and lasts only for the call. */
export type WordVisitor = (sequence: number, word: number, vector: Float32Array) => void;

/** Turns layers into the states that they end in. A layer has two steps, and each step gives a state. */
export const statesOf = (bands: ContextSpec["bands"]): Int32Array[] =>
  bands.map((layers) => Int32Array.from(layers, (layer) => 2 * layer));

export interface Adapters {
  spec: AdapterSpec;
  parameters: StoredParameter[];
}

/** A pretrained encoder, as @hondo/encoder opens it. */
export interface PretrainedEncoder {
  readonly id: PretrainedId;
  readonly width: number;
  readonly weights: EncoderWeights;
  readerOn(engine: Engine, adapters?: Adapters): (request: ReadRequest, visit: WordVisitor) => Promise<void>;
  /** Lists the pieces that start a word, many of which are whole words. */
  firstPieces(): string[];
  /** The words of all sequences are rows of one batch. */
  piecesOf(sequences: SpacedWords): Pieces;
  pieceIdsOf(sequences: SpacedWords): PieceIds;
}

/** A device or a trainer needs this to run the encoder together with the network. */
export function networkEncoderOf(
  { weights, width }: PretrainedEncoder,
  { bands, mean, deviation }: ContextSpec,
): NetworkEncoder {
  if (mean.length !== bands.length * width) throw new RangeError("its context does not fit its encoder");
  return {
    ...weights,
    bands: statesOf(bands),
    centre: Float32Array.from(mean),
    scale: Float32Array.from(deviation, (value) => 1 / value),
  };
}

/** Resolves to [word][size] for each sequence. A word that is not read has zeros. */
export type ContextReader = (sequences: SpacedWords, threads: number, signal?: AbortSignal) => Promise<Int8Array[]>;

export interface ContextSource {
  readonly encoder: PretrainedEncoder;
  readerOf(reading: ContextSpec, engine: Engine, adapters?: Adapters): ContextReader;
}

export const contextsOf = (encoder: PretrainedEncoder): ContextSource => ({
  encoder,
  readerOf({ bands, mean, deviation }, engine, adapters) {
    const read = encoder.readerOn(engine, adapters);
    const size = mean.length;
    if (size !== bands.length * encoder.width) throw new RangeError("its context does not fit its encoder");
    const centres = Float32Array.from(mean);
    const steps = Float32Array.from(deviation, (value) => 1 / value / CONTEXT_STEP);
    return async (sequences, threads, signal) => {
      const contexts = sequences.map(({ length }) => new Int8Array(length * size));
      await read({ sequences, bands, threads, signal }, (sequence, word, vector) => {
        const context = contexts[sequence];
        for (let i = 0, at = word * size; i < size; i++, at++)
          context[at] = Math.max(-127, Math.min(127, Math.floor((vector[i] - centres[i]) * steps[i] + 0.5)));
      });
      return contexts;
    };
  },
});

export const concatContexts = (parts: readonly Int8Array[]): Int8Array => concatenate(Int8Array, parts);

/** Rounds each number to a count of steps that fits a byte. */
export function inSteps(values: Float32Array, step: number): Int8Array {
  const counts = new Int8Array(values.length);
  for (let i = 0; i < values.length; i++) counts[i] = Math.max(-127, Math.min(127, Math.floor(values[i] / step + 0.5)));
  return counts;
}
