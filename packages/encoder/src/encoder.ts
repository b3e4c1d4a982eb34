/** Gives words their vectors: the mean, over a word's pieces, of the sum of each band's layers. */
import type { Pretrained, PretrainedId, ReadRequest, WordVisitor } from "@hondo/models/internal/layers";
import type { Engine } from "@hondo/native-cky";
import type { Transformer } from "@hondo/native-cky/internal";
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

export function transformerOn(engine: Engine, converted: Pick<Converted, "spec" | "parameters">): Transformer {
  if (engine.transformer) return engine.transformer(converted.spec, stepParameters(converted));
  throw new OptionError(
    "a pretrained encoder does not run in plain JavaScript. Use the native, the wasm or the tfjs backend.",
  );
}

export class Encoder implements Pretrained {
  readonly width: number;
  private readonly embedder: Embedder;
  private readonly converted: Pick<Converted, "spec" | "parameters">;
  private readonly transformers = new Map<string, Transformer>();

  constructor(
    readonly id: PretrainedId,
    converted: Converted,
  ) {
    this.width = converted.spec.width;
    this.embedder = new Embedder(converted);
    this.converted = { spec: converted.spec, parameters: converted.parameters };
  }

  readerOn(engine: Engine): (request: ReadRequest, visit: WordVisitor) => Promise<void> {
    const transformer = this.transformers.get(engine.description) ?? transformerOn(engine, this.converted);
    this.transformers.set(engine.description, transformer);
    return async ({ sequences, bands, threads, signal }, visit) => {
      const states = bands.map((layers) => Int32Array.from(layers, (layer) => 2 * layer));
      for (const parts of this.groupsOf(sequences, PIECES_AT_ONCE * threads)) {
        const input = this.embedder.embed(parts.map(piecesIn));
        const vectors = await transformer.transform({ ...input, bands: states, signal }, threads);
        pool(parts, vectors, bands.length * this.width, visit);
      }
    };
  }

  private *groupsOf(sequences: ReadRequest["sequences"], most: number): Generator<Part[]> {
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

function pool(parts: readonly Part[], vectors: Float32Array, size: number, visit: WordVisitor): void {
  const mean = new Float32Array(size);
  let row = 0;
  for (const { sequence, pieces, from, first, last, to } of parts) {
    row++;
    for (let word = from; word < to; row += pieces[word++].length) {
      const count = pieces[word].length;
      if (word < first || word >= last || count === 0) continue;
      mean.fill(0);
      for (let at = row * size; at < (row + count) * size; at += size)
        for (let i = 0; i < size; i++) mean[i] += vectors[at + i] / count;
      visit(sequence, word, mean);
    }
    row++;
  }
}
