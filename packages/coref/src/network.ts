/** The layer's own network, which a model stores under the name `coref`, and what it reads of the parser's. */
import { buildOnce, VECTOR_SLOT, type Batch } from "@hondo/inference";
import { inSteps, parametersOf, type ModelData } from "@hondo/models";
import { CONTEXT_STEP, featureSizes, type Engine, type Linker, type NetworkSpec } from "@hondo/native-cky";
import { CLASSES } from "./describe.js";
import { LINK_SPEC } from "./traits.js";

export const NETWORK = "coref";

/** A BiLSTM's outputs are small, so they are read in finer steps than an encoder's. */
const VECTOR_STEP = CONTEXT_STEP / 2;

/**
 * Over a pretrained encoder, a mention reads only that encoder's vector of its head word, so what is learnt in one language
 * carries over to others. Otherwise it reads the parser's vector of that word, and the word's own.
 */
export class MentionContext {
  readonly size: number;
  private readonly own?: { vectors: Int8Array; size: number };

  constructor({ description, tensors }: ModelData) {
    const { parser } = description.networks;
    const { size } = parser.tables[0];
    this.size = parser.context ?? 2 * parser.hidden + size;
    if (!parser.context) this.own = { vectors: parametersOf("parser", parser, tensors)[0].values, size };
  }

  /** Resolves to [mention][size], for the mentions whose heads are in these rows. */
  async read(batch: Batch, rows: Int32Array): Promise<Int8Array> {
    const { size, own } = this;
    if (!own) return batch.contextAt(rows);
    const parsed = inSteps(await batch.vectorsAt(rows), VECTOR_STEP);
    const width = size - own.size;
    const context = new Int8Array(rows.length * size);
    rows.forEach((row, i) => {
      context.set(parsed.subarray(i * width, (i + 1) * width), i * size);
      const word = batch.featureAt(row, VECTOR_SLOT);
      if (word >= 0) context.set(own.vectors.subarray(word * own.size, (word + 1) * own.size), i * size + width);
    });
    return context;
  }
}

export function newNetwork(data: ModelData): NetworkSpec {
  const [, ...fineSizes] = featureSizes(LINK_SPEC);
  const paths = fineSizes.reduce((total, size) => total + size);
  // A wider network gains nothing on a default model's vectors, whose parser is also so fast that its time would show.
  const width = data.description.pretrained ? 128 : 64;
  return {
    tables: [CLASSES],
    context: new MentionContext(data).size,
    hidden: width,
    wordLayers: 0,
    leafLayers: 0,
    heads: [
      { name: "antecedent", kind: "arc", hidden: width / 2, classes: 0 },
      { name: "link", kind: "pair", hidden: width, classes: width / 2, paths },
    ],
  };
}

/** Drops the network from a model whose parser has come to give it vectors of another size or of other words. */
export function withoutStaleNetwork(data: ModelData, hasNewWordVectors: boolean): ModelData {
  const { description, tensors } = data;
  const { [NETWORK]: network, ...others } = description.networks;
  if (!network || (network.context === new MentionContext(data).size && !hasNewWordVectors)) return data;
  return {
    ...data,
    description: { ...description, networks: others },
    tensors: new Map([...tensors].filter(([name]) => !name.startsWith(`${NETWORK}.`))),
  };
}

export function linkerOf(data: ModelData, engine: Engine): Linker {
  const network = data.description.networks[NETWORK];
  if (!network) throw new RangeError("it has no network of coreference");
  return buildOnce(data, engine, NETWORK, () =>
    engine.linker(network, parametersOf(NETWORK, network, data.tensors), LINK_SPEC),
  );
}
