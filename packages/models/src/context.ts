/** What a network reads of a pretrained encoder: each word's vector, standardised and in int8. */
import { CONTEXT_STEP, type Engine, type StoredParameter } from "@hondo/native-cky";
import { joined } from "@hondo/native-cky/scoring";
import type { AdapterSpec, EncoderWeights, PieceIds, Pieces, ReadEncoder } from "@hondo/native-cky/transformer";
import type { PretrainedId, Reading } from "./description.js";

/** Each word has a space before it, or none. An empty one is not read. */
export type Spelt = readonly (readonly string[])[];

export interface ReadRequest {
  sequences: Spelt;
  bands: Reading["bands"];
  threads: number;
  signal?: AbortSignal;
}

/** The vector is [band][width], and lasts only for the call. */
export type WordVisitor = (sequence: number, word: number, vector: Float32Array) => void;

/** A layer has two steps, and each ends in a state. */
export const statesOf = (bands: Reading["bands"]): Int32Array[] =>
  bands.map((layers) => Int32Array.from(layers, (layer) => 2 * layer));

export interface Adapters {
  spec: AdapterSpec;
  parameters: StoredParameter[];
}

/** As @hondo/encoder opens it. */
export interface Pretrained {
  readonly id: PretrainedId;
  readonly width: number;
  readonly weights: EncoderWeights;
  readerOn(engine: Engine, adapters?: Adapters): (request: ReadRequest, visit: WordVisitor) => Promise<void>;
  /** The words of all sequences are rows of one batch. */
  piecesOf(sequences: Spelt): Pieces;
  pieceIdsOf(sequences: Spelt): PieceIds;
}

/** For what runs the encoder together with the network. */
export function readEncoderOf({ weights, width }: Pretrained, { bands, mean, deviation }: Reading): ReadEncoder {
  if (mean.length !== bands.length * width) throw new RangeError("its context does not fit its encoder");
  return {
    ...weights,
    bands: statesOf(bands),
    centre: Float32Array.from(mean),
    scale: Float32Array.from(deviation, (one) => 1 / one),
  };
}

/** Resolves to [word][size] for each sequence. A word that is not read has zeros. */
export type ContextReader = (sequences: Spelt, threads: number, signal?: AbortSignal) => Promise<Int8Array[]>;

export interface ContextSource {
  readonly encoder: Pretrained;
  readerOf(reading: Reading, engine: Engine, adapters?: Adapters): ContextReader;
}

export const contextsOf = (encoder: Pretrained): ContextSource => ({
  encoder,
  readerOf({ bands, mean, deviation }, engine, adapters) {
    const read = encoder.readerOn(engine, adapters);
    const size = mean.length;
    if (size !== bands.length * encoder.width) throw new RangeError("its context does not fit its encoder");
    const [centres, steps] = [Float32Array.from(mean), Float32Array.from(deviation, (one) => 1 / one / CONTEXT_STEP)];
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

export const joinedContexts = (parts: readonly Int8Array[]): Int8Array => joined(Int8Array, parts);
