/** Gives words their vectors: the mean, over a word's pieces, of the sum of each band's layers. */
import {
  statesOf,
  type Adapters,
  type Pretrained,
  type PretrainedId,
  type ReadRequest,
  type Spelt,
  type WordVisitor,
} from "@hondo/models/internal/layers";
import type { Engine } from "@hondo/native-cky";
import { startsOf, type Pieces, type Transformer } from "@hondo/native-cky/internal";
import { OptionError } from "@hondo/treebank/internal";
import { stepParameters, type Converted } from "./converted.js";
import { Embedder } from "./embedder.js";
import { windowsOf, type Window } from "./windows.js";

/** For each thread. More would only take memory. */
const PIECES_AT_ONCE = 768;

interface Part extends Window {
  sequence: number;
  /** Of each word of the whole sequence. */
  pieces: readonly (readonly number[])[];
}

const piecesIn = ({ pieces, from, to }: Part): number[] => pieces.slice(from, to).flat();

export const layersOf = (converted: Converted): Pretrained["layers"] => ({
  spec: converted.spec,
  parameters: stepParameters(converted),
});

export function transformerOn(
  engine: Engine,
  { spec, parameters }: Pretrained["layers"],
  adapters?: Adapters,
): Transformer {
  if (engine.transformer)
    return engine.transformer({ ...spec, adapters: adapters?.spec }, [...parameters, ...(adapters?.parameters ?? [])]);
  throw new OptionError(
    "a pretrained encoder does not run in plain JavaScript. Use the native, the wasm or the tfjs backend.",
  );
}

export class Encoder implements Pretrained {
  readonly width: number;
  readonly layers: Pretrained["layers"];
  private readonly embedder: Embedder;
  /** By the first weights of their adapters, or else by this encoder, and then by their engine. */
  private readonly transformers = new WeakMap<object, Map<string, Transformer>>();

  constructor(
    readonly id: PretrainedId,
    converted: Converted,
  ) {
    this.width = converted.spec.width;
    this.embedder = new Embedder(converted);
    this.layers = layersOf(converted);
  }

  readerOn(engine: Engine, adapters?: Adapters): (request: ReadRequest, visit: WordVisitor) => Promise<void> {
    const owner = adapters?.parameters[0].values ?? this;
    const known = this.transformers.get(owner) ?? new Map<string, Transformer>();
    const transformer = known.get(engine.description) ?? transformerOn(engine, this.layers, adapters);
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

  private *groupsOf(sequences: Spelt, most: number): Generator<Part[]> {
    let [group, size]: [Part[], number] = [[], 0];
    for (const [sequence, words] of sequences.entries()) {
      const pieces = words.map(this.embedder.piecesOf);
      const counts = pieces.map(({ length }) => length);
      for (const window of windowsOf(counts, this.embedder.window)) {
        group.push({ ...window, sequence, pieces });
        if ((size += piecesIn(group[group.length - 1]).length + 2) < most) continue;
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
