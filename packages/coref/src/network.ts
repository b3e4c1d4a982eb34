/** The layer's own network, which a model stores under the name `coref`, and what it reads of the parser's. */
import { buildOnce, VECTOR_SLOT, type Batch } from "@hondo/inference";
import { parametersOf, type ModelData } from "@hondo/models";
import { CONTEXT_STEP, featureSizes, type Engine, type Linker, type NetworkSpec } from "@hondo/native-cky";
import { CLASSES, LEMMAS } from "./describe.js";
import { LINK_SPEC } from "./traits.js";

export const NETWORK = "coref";

/** A BiLSTM's outputs are small unless they are normalised, as they are over a pretrained encoder. */
const PLAIN_GAIN = 2;

/** A mention reads the parser's vector of its head word, and beside it the encoder's vector or else the word's own. */
export class MentionContext {
  readonly size: number;
  private readonly vectorSize: number;
  private readonly steps: number;
  private readonly wordVectors: Int8Array;
  private readonly wordSize: number;

  constructor({ description, tensors }: ModelData) {
    const { parser } = description.networks;
    this.vectorSize = 2 * parser.hidden;
    this.steps = (description.pretrained ? 1 : PLAIN_GAIN) / CONTEXT_STEP;
    this.wordVectors = parametersOf("parser", parser, tensors)[0].values;
    this.wordSize = parser.context ?? parser.tables[0].size;
    this.size = this.vectorSize + this.wordSize;
  }

  /** Resolves to [mention][size], for the mentions whose heads are in these rows. */
  async read(batch: Batch, rows: readonly number[]): Promise<Int8Array> {
    const { size, vectorSize, wordSize, steps } = this;
    const vectors = await batch.keptVectors();
    const { features = new Int32Array(), context: encoded } = batch.networkInput ?? {};
    const context = new Int8Array(rows.length * size);
    rows.forEach((row, i) => {
      for (let k = 0, from = row * vectorSize, to = i * size; k < vectorSize; k++)
        context[to + k] = Math.max(-127, Math.min(127, Math.round(vectors[from + k] * steps)));
      const table = encoded instanceof Int8Array ? encoded : this.wordVectors;
      const entry = table === encoded ? row : features[row * batch.model.words.slots + VECTOR_SLOT];
      if (entry >= 0) context.set(table.subarray(entry * wordSize, (entry + 1) * wordSize), i * size + vectorSize);
    });
    return context;
  }
}

export function newNetwork(data: ModelData): NetworkSpec {
  const [, ...fineSizes] = featureSizes(LINK_SPEC);
  const paths = fineSizes.reduce((total, size) => total + size);
  return {
    tables: [CLASSES, LEMMAS],
    context: new MentionContext(data).size,
    hidden: 128,
    wordLayers: 0,
    leafLayers: 0,
    heads: [
      { name: "antecedent", kind: "arc", hidden: 64, classes: 0 },
      { name: "link", kind: "pair", hidden: 128, classes: 64, paths },
    ],
  };
}

export function linkerOf(data: ModelData, engine: Engine): Linker {
  const network = data.description.networks[NETWORK];
  if (!network) throw new RangeError("it has no network of coreference");
  return buildOnce(data, engine, NETWORK, () =>
    engine.linker(network, parametersOf(NETWORK, network, data.tensors), LINK_SPEC),
  );
}
