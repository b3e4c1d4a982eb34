/** Gives words their vectors: the mean, over a word's pieces, of the sum of each band's layers. */
import { OptionError } from "@hondo/io";
import {
  statesOf,
  type Adapters,
  type Pretrained,
  type PretrainedId,
  type Spelt,
  type WordVisitor,
} from "@hondo/models";
import type { Engine, Offload, StoredParameter } from "@hondo/native-cky";
import { startsOf } from "@hondo/native-cky/scoring";
import type { EncoderWeights, PieceIds, Pieces, Transformer } from "@hondo/native-cky/transformer";
import { parameterOf, stepParameters, type Converted } from "./converted.js";
import { Embedder } from "./embedder.js";
import { windowsOf, type Window } from "./windows.js";

/** For each thread. More would only take memory. */
const PIECES_AT_ONCE = 768;

/** A device gets more at once, since each of its operations has a price. */
const ROWS_FOR_DEVICE = 8192;

type Layers = Pick<EncoderWeights, "spec" | "parameters">;
type Reader = ReturnType<Pretrained["readerOn"]>;

interface Part extends Window {
  sequence: number;
  /** Of each word of the whole sequence. */
  pieces: readonly (readonly number[])[];
}

const piecesIn = ({ pieces, from, to }: Part): number[] => pieces.slice(from, to).flat();

export const layersOf = (converted: Converted): Layers => ({
  spec: converted.spec,
  parameters: stepParameters(converted),
});

export function transformerOn(engine: Engine, { spec, parameters }: Layers, adapters?: Adapters): Transformer {
  if (engine.transformer)
    return engine.transformer({ ...spec, adapters: adapters?.spec }, [...parameters, ...(adapters?.parameters ?? [])]);
  throw new OptionError(
    "a pretrained encoder does not run in plain JavaScript. Use the native, the wasm or the tfjs backend.",
  );
}

export class Encoder implements Pretrained {
  readonly width: number;
  readonly weights: EncoderWeights;
  private readonly embedder: Embedder;
  /** By the first weights of their adapters, or else by this encoder, and then by their engine. */
  private readonly transformers = new WeakMap<object, Map<string, Transformer>>();
  private readonly deviceReaders = new WeakMap<Offload, ReturnType<Offload["reader"]>>();

  constructor(
    readonly id: PretrainedId,
    converted: Converted,
  ) {
    this.width = converted.spec.width;
    this.embedder = new Embedder(converted);
    const input = (name: keyof EncoderWeights["input"]): StoredParameter => parameterOf(converted, name);
    this.weights = {
      ...layersOf(converted),
      key: `${id.checksum} ${id.layers}`,
      input: { pieces: input("pieces"), positions: input("positions"), gain: input("gain"), shift: input("shift") },
    };
  }

  /** On a device, adapters run only together with their network. */
  readerOn(engine: Engine, adapters?: Adapters): Reader {
    if (engine.offload && !adapters) return this.deviceReader(engine.offload);
    const owner = adapters?.parameters[0].values ?? this;
    const known = this.transformers.get(owner) ?? new Map<string, Transformer>();
    const transformer = known.get(engine.description) ?? transformerOn(engine, this.weights, adapters);
    this.transformers.set(owner, known.set(engine.description, transformer));
    return async ({ sequences, bands, threads, signal }, visit) => {
      const states = statesOf(bands);
      for (const parts of this.groupsOf(sequences, PIECES_AT_ONCE * threads)) {
        const input = this.embedder.embed(parts.map(piecesIn));
        const vectors = await transformer.transform({ ...input, bands: states, signal }, threads);
        pool(parts, vectors, bands.length * this.width, visit);
      }
    };
  }

  piecesOf(sequences: Spelt): Pieces {
    const parts = [...this.groupsOf(sequences, Infinity)].flat();
    const input = this.embedder.embed(parts.map(piecesIn));
    const starts = startsOf(Int32Array.from(sequences, ({ length }) => length));
    const rows = new Int32Array(input.vectors.length / this.width).fill(-1);
    forEachWord(parts, (sequence, word, row, count) => rows.fill(starts[sequence] + word, row, row + count));
    return { ...input, rows };
  }

  /** A piece's integers are in the order of `PieceField`. */
  pieceIdsOf(sequences: Spelt): PieceIds {
    const { frame } = this.embedder;
    const counts = new Int32Array(sequences.length);
    const fields: number[] = [];
    for (const [sequence, words] of sequences.entries()) {
      for (const { pieces, from, first, last, to } of this.partsOf(words, sequence)) {
        let position = 0;
        fields.push(frame[0], position++, -1);
        for (let word = from; word < to; word++)
          for (const id of pieces[word]) fields.push(id, position++, word >= first && word < last ? word : -1);
        fields.push(frame[1], position++, -1);
        counts[sequence] += position;
      }
    }
    return { counts, pieces: new Int32Array(fields) };
  }

  private deviceReader(offload: Offload): Reader {
    const read = this.deviceReaders.get(offload) ?? offload.reader(this.weights);
    this.deviceReaders.set(offload, read);
    return async ({ sequences, bands, signal }, visit) => {
      const size = bands.length * this.width;
      for (let next = 0; next < sequences.length;) {
        signal?.throwIfAborted();
        const some: number[] = [];
        for (let rows = 0; next < sequences.length && rows < ROWS_FOR_DEVICE; rows += sequences[next++].length)
          if (sequences[next].length > 0) some.push(next);
        const lengths = Int32Array.from(some, (sequence) => sequences[sequence].length);
        const means = await read(
          lengths,
          this.pieceIdsOf(some.map((sequence) => sequences[sequence])),
          statesOf(bands),
        );
        let at = 0;
        for (const sequence of some) {
          for (const [word, text] of sequences[sequence].entries()) {
            const vector = means.subarray(at, (at += size));
            if (this.embedder.piecesOf(text).length > 0) visit(sequence, word, vector);
          }
        }
      }
    };
  }

  private partsOf(words: readonly string[], sequence: number): Part[] {
    const pieces = words.map(this.embedder.piecesOf);
    const counts = pieces.map(({ length }) => length);
    return windowsOf(counts, this.embedder.window).map((window) => ({ ...window, sequence, pieces }));
  }

  private *groupsOf(sequences: Spelt, most: number): Generator<Part[]> {
    let [group, size]: [Part[], number] = [[], 0];
    for (const [sequence, words] of sequences.entries()) {
      for (const part of this.partsOf(words, sequence)) {
        group.push(part);
        if ((size += piecesIn(part).length + 2) < most) continue;
        yield group;
        [group, size] = [[], 0];
      }
    }
    if (group.length > 0) yield group;
  }
}

/** A word has so many rows of the encoder's output, from `row` on. */
function forEachWord(
  parts: readonly Part[],
  visit: (sequence: number, word: number, row: number, count: number) => void,
): void {
  let row = 0;
  for (const { sequence, pieces, from, first, last, to } of parts) {
    row++;
    for (let word = from; word < to; row += pieces[word++].length)
      if (word >= first && word < last && pieces[word].length > 0) visit(sequence, word, row, pieces[word].length);
    row++;
  }
}

function pool(parts: readonly Part[], vectors: Float32Array, size: number, visit: WordVisitor): void {
  const mean = new Float32Array(size);
  forEachWord(parts, (sequence, word, row, count) => {
    mean.fill(0);
    for (let at = row * size; at < (row + count) * size; at += size)
      for (let i = 0; i < size; i++) mean[i] += vectors[at + i] / count;
    visit(sequence, word, mean);
  });
}
