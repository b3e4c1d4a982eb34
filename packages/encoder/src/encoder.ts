/** Gives words their vectors: the mean, over a word's pieces, of the sum of each band's layers. */
import { OptionError } from "@hondo/io";
import {
  statesOf,
  type Adapters,
  type PretrainedEncoder,
  type PretrainedId,
  type SpacedWords,
  type WordVisitor,
} from "@hondo/models";
import type { Engine, Offload, StoredParameter } from "@hondo/native-cky";
import { startsOf } from "@hondo/native-cky/scoring";
import type { EncoderWeights, PieceIds, Pieces, Transformer } from "@hondo/native-cky/transformer";
import { parameterOf, stepParameters, type ConvertedEncoder } from "./converted.js";
import { Embedder } from "./embedder.js";
import { firstPieceLister } from "./pieces.js";
import { windowsOf, type Window } from "./windows.js";

/** Each thread gets this many pieces at once. More would only take memory. */
const PIECES_AT_ONCE = 768;

/** A device gets more at once, since each of its operations has a price. */
const ROWS_FOR_DEVICE = 8192;

type Layers = Pick<EncoderWeights, "spec" | "parameters">;
type Reader = ReturnType<PretrainedEncoder["readerOn"]>;

interface SequenceWindow extends Window {
  sequence: number;
  /** Each word of the whole sequence has its pieces here. */
  pieces: readonly (readonly number[])[];
}

const piecesIn = ({ pieces, from, to }: SequenceWindow): number[] => pieces.slice(from, to).flat();

export const layersOf = (converted: ConvertedEncoder): Layers => ({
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

export class Encoder implements PretrainedEncoder {
  readonly width: number;
  readonly weights: EncoderWeights;
  readonly firstPieces: () => string[];
  private readonly embedder: Embedder;
  /** The keys are the adapters' first weights, or this encoder if there are none, and then the engine's description. */
  private readonly transformers = new WeakMap<object, Map<string, Transformer>>();
  private readonly deviceReaders = new WeakMap<Offload, ReturnType<Offload["reader"]>>();

  constructor(
    readonly id: PretrainedId,
    converted: ConvertedEncoder,
  ) {
    this.firstPieces = firstPieceLister(converted.vocabulary);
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
      for (const windows of this.batchesOf(sequences, PIECES_AT_ONCE * threads)) {
        const input = this.embedder.embed(windows.map(piecesIn));
        const vectors = await transformer.transform({ ...input, bands: states, signal }, threads);
        pool(windows, vectors, bands.length * this.width, visit);
      }
    };
  }

  piecesOf(sequences: SpacedWords): Pieces {
    const windows = [...this.batchesOf(sequences, Infinity)].flat();
    const input = this.embedder.embed(windows.map(piecesIn));
    const starts = startsOf(sequences.map(({ length }) => length));
    const rows = new Int32Array(input.vectors.length / this.width).fill(-1);
    forEachWord(windows, (sequence, word, row, count) => rows.fill(starts[sequence] + word, row, row + count));
    return { ...input, rows };
  }

  /** A piece's integers are in the order of `PieceField`. */
  pieceIdsOf(sequences: SpacedWords): PieceIds {
    const { frame } = this.embedder;
    const counts = new Int32Array(sequences.length);
    const fields: number[] = [];
    for (const [sequence, words] of sequences.entries()) {
      for (const { pieces, from, first, last, to } of this.windowsIn(words, sequence)) {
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
        const chosen: number[] = [];
        for (let rows = 0; next < sequences.length && rows < ROWS_FOR_DEVICE; rows += sequences[next++].length)
          if (sequences[next].length > 0) chosen.push(next);
        const batch = chosen.map((sequence) => sequences[sequence]);
        const lengths = Int32Array.from(batch, ({ length }) => length);
        const means = await read(lengths, this.pieceIdsOf(batch), statesOf(bands));
        let at = 0;
        for (const sequence of chosen) {
          for (const [word, text] of sequences[sequence].entries()) {
            const vector = means.subarray(at, (at += size));
            if (this.embedder.piecesOf(text).length > 0) visit(sequence, word, vector);
          }
        }
      }
    };
  }

  private windowsIn(words: readonly string[], sequence: number): SequenceWindow[] {
    const pieces = words.map(this.embedder.piecesOf);
    const counts = pieces.map(({ length }) => length);
    return windowsOf(counts, this.embedder.window).map((window) => ({ ...window, sequence, pieces }));
  }

  private *batchesOf(sequences: SpacedWords, most: number): Generator<SequenceWindow[]> {
    let batch: SequenceWindow[] = [];
    let size = 0;
    for (const [sequence, words] of sequences.entries()) {
      for (const window of this.windowsIn(words, sequence)) {
        batch.push(window);
        if ((size += piecesIn(window).length + 2) < most) continue;
        yield batch;
        batch = [];
        size = 0;
      }
    }
    if (batch.length > 0) yield batch;
  }
}

/** Visits each word with its `count` rows of the encoder's output, which start at `row`. */
function forEachWord(
  windows: readonly SequenceWindow[],
  visit: (sequence: number, word: number, row: number, count: number) => void,
): void {
  let row = 0;
  for (const { sequence, pieces, from, first, last, to } of windows) {
    row++;
    for (let word = from; word < to; row += pieces[word++].length)
      if (word >= first && word < last && pieces[word].length > 0) visit(sequence, word, row, pieces[word].length);
    row++;
  }
}

function pool(windows: readonly SequenceWindow[], vectors: Float32Array, size: number, visit: WordVisitor): void {
  const mean = new Float32Array(size);
  forEachWord(windows, (sequence, word, row, count) => {
    mean.fill(0);
    for (let at = row * size; at < (row + count) * size; at += size)
      for (let i = 0; i < size; i++) mean[i] += vectors[at + i] / count;
    visit(sequence, word, mean);
  });
}
