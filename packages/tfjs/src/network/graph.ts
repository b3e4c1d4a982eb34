/** The forward pass on a device, which parsing and training share: the twin of core/network/network.cc in the addon. */
import type { Random } from "@hondo/collections";
import { CONTEXT_STEP, LEAF_KINDS, NORM_EPSILON, type NetworkSpec } from "@hondo/native-cky";
import { distanceClass, slotsOf, type ScorerInput } from "@hondo/native-cky/scoring";
import type { NetworkEncoder } from "@hondo/native-cky/transformer";
import { sizeOf, type FloatType, type Shape, type Tensor } from "../kernels/memory.js";
import { Layout, bucketOverhead, type Bucket } from "./layout.js";
import { cudnnBiLstm, plainBiLstm } from "./lstm.js";
import { normalisation } from "./normalisation.js";
import type { Linear, Operations } from "./operations.js";
import type { Shortcut } from "./shortcuts.js";
import type { Adapter, DeviceTransformer } from "./transformer.js";
import type { Weights } from "./weights.js";

/** A governor in the padding gets this score. */
const MASKED_SCORE = -1e9;

/** The pretrained encoder of a network, and what that reads of it. */
export interface AttachedEncoder extends Pick<NetworkEncoder, "bands" | "centre" | "scale"> {
  transformer: DeviceTransformer;
}

export interface GraphOptions {
  shortcuts: readonly Shortcut[];
  reading?: AttachedEncoder;
  dropout?: { rate: number; random: Random };
}

export interface Vectors {
  layout: Layout;
  x: Tensor;
  /** The heads read the vectors after dropout. */
  forHeads: Tensor;
}

/** Takes some columns of a matrix of integers that is `stride` wide. */
function columns(matrix: Int32Array, stride: number, first: number, count = 1): Int32Array {
  const values = new Int32Array((matrix.length / stride) * count);
  for (let from = first, to = 0; to < values.length; from += stride)
    for (let i = 0; i < count; i++) values[to++] = matrix[from + i];
  return values;
}

export class Graph {
  constructor(
    readonly ops: Operations,
    readonly network: NetworkSpec,
    private readonly weights: Weights,
    private readonly options: GraphOptions,
  ) {}

  /** `known` is the context, if that has been read already. */
  words({ lengths, features, context }: ScorerInput, known?: Tensor): Vectors {
    const { ops, network } = this;
    const layout = new Layout(lengths);
    if (features.length !== layout.rows * slotsOf(network))
      throw new RangeError(`features must hold ${slotsOf(network)} ids for each row`);
    const embedded = ops.scoped(() => this.embedded(features, layout));
    if (!network.context) return this.stack(layout, "words", () => embedded);
    return this.stack(layout, "words", (normalised) => {
      const own = this.linear(this.dropped(embedded, layout, 1), "input.tables");
      const read = known ?? ops.scoped(() => this.context(layout, context));
      return normalised(ops.add(own, this.linear(this.dropped(read, layout, 0.5), "input.context")));
    });
  }

  wordsWithContext(input: ScorerInput): [words: Tensor, context: Tensor] {
    const context = this.ops.scoped(() => this.context(new Layout(input.lengths), input.context));
    return [this.words(input, context).x, context];
  }

  /** A leaf is the mean of its first and last word, plus a vector for its kind. */
  leaves(words: Tensor, leaves: Int32Array, lengths: Int32Array): Vectors {
    const { ops } = this;
    const firsts = columns(leaves, 2, 0);
    const counts = columns(leaves, 2, 1);
    const lasts = firsts.map((first, i) => first + Math.max(counts[i], 1) - 1);
    const kinds = counts.map((count) => Math.min(count, LEAF_KINDS - 1));
    return this.stack(new Layout(lengths), "leaves", () => {
      const ends = ops.add(ops.gather(words, ops.ids(firsts)), ops.gather(words, ops.ids(lasts)));
      return ops.add(ops.times(ends, 0.5), ops.gather(this.weights.parameter("leaves.kinds"), ops.ids(kinds)));
    });
  }

  /** [row][label] */
  tokens({ forHeads, layout }: Vectors, head: string): Tensor {
    const hidden = this.hidden(forHeads, layout, `${head}.first`);
    const hasInner = this.network.heads.some(({ name, inner }) => name === head && inner);
    return this.linear(hasInner ? this.hidden(hidden, layout, `${head}.second`) : hidden, `${head}.output`);
  }

  /** Returns [lane][dependent][governor] for each bucket of the sentences. No governor in the padding has a chance. */
  arcs(input: Vectors, head: string): { bucket: Bucket; scores: Tensor }[] {
    const { ops } = this;
    const { layout } = input;
    const dependents = this.tokens(input, head);
    const governors = this.hidden(input.forHeads, layout, `${head}.second`);
    const scoresOf = (bucket: Bucket): Tensor => {
      const { members, steps } = bucket;
      const classes = new Int32Array(steps * steps);
      for (let arc = 0; arc < classes.length; arc++) classes[arc] = distanceClass(Math.floor(arc / steps), arc % steps);
      const rows = ops.ids(layout.padded(bucket), [members.length, steps]);
      const bias = ops.gather(this.weights.parameter(`${head}.distances`), ops.ids(classes, [steps, steps]));
      const scores = ops.add(ops.matMul(ops.gather(dependents, rows), ops.gather(governors, rows), true), bias);
      const mask = layout.mask(bucket, MASKED_SCORE);
      return mask ? ops.add(scores, ops.floats(mask, [members.length, 1, steps])) : scores;
    };
    return layout
      .buckets((steps) => steps * steps, bucketOverhead(ops.kernels.isGpu))
      .map((bucket) => ({ bucket, scores: ops.scoped(() => scoresOf(bucket)) }));
  }

  /** Returns two halves for the first side of a pair, and two for the second: one is added, and the other multiplied. */
  sides({ forHeads }: Vectors, head: string): Tensor[] {
    return ["first", "second"].flatMap((side) => {
      const whole = this.linear(forHeads, `${head}.${side}`);
      return this.ops.split(whole, [whole.width >> 1, whole.width - (whole.width >> 1)], 1);
    });
  }

  /** Returns [pair][label]. Only a head with a table of paths, as for arguments, gets `treePaths`. */
  pairs(sides: readonly Tensor[], head: string, pairs: Int32Array, treePaths?: Int32Array): Tensor {
    const { ops } = this;
    const count = pairs.length / 2;
    const hidden = ops.scoped(() => {
      const rows = [ops.ids(columns(pairs, 2, 0)), ops.ids(columns(pairs, 2, 1))];
      const [firstTerm, firstFactor, secondTerm, secondFactor] = sides.map((half, i) => ops.gather(half, rows[i >> 1]));
      const combined = ops.concat([ops.relu(ops.add(firstTerm, secondTerm)), ops.mul(firstFactor, secondFactor)], 1);
      if (!treePaths) return combined;
      const added = ops.sum(this.weights.rows(`${head}.paths`, treePaths, [count, treePaths.length / count]), [1]);
      return ops.relu(ops.add(combined, ops.reshape(added, combined.shape)));
    });
    return this.linear(hidden, `${head}.output`);
  }

  private embedded(features: Int32Array, { rows }: Layout): Tensor {
    const { ops, network } = this;
    let first = 0;
    const parts = network.tables.map(({ name, slots, separate }) => {
      const ids = columns(features, slotsOf(network), first, slots);
      first += slots;
      if (slots === 1) return this.weights.rows(name, ids, [rows]);
      const vectors = this.weights.rows(name, ids, [rows, slots]);
      return ops.reshape(separate ? vectors : ops.sum(vectors, [1]), [rows, -1]);
    });
    return ops.concat(parts, 1);
  }

  /** Returns the encoder's vectors, standardised and within the limits of an int8. A row without pieces has zeros. */
  private context(layout: Layout, given: ScorerInput["context"]): Tensor {
    const { ops } = this;
    const { reading, shortcuts } = this.options;
    if (given instanceof Int8Array && given.length === layout.rows * (this.network.context ?? 0))
      return ops.times(ops.floats(new Float32Array(given), [layout.rows, given.length / layout.rows]), CONTEXT_STEP);
    if (!reading || !given || given instanceof Int8Array)
      throw new RangeError("each row needs its context, or the network its encoder and the ids of the pieces");
    const { means, isRead } = reading.transformer.read({
      words: layout,
      pieces: given,
      bands: reading.bands,
      shortcuts,
      adapterOf: (step, type) => this.adapter(reading.transformer, step, type),
      dropped: (x, windows) => this.dropped(x, windows, 0.5),
    });
    const [centre, scale] = this.weights.derived("reading", () => [
      ops.floats(reading.centre),
      ops.floats(reading.scale),
    ]);
    return ops.mul(ops.clip(ops.mul(ops.sub(means, centre), scale), 127 * CONTEXT_STEP), isRead);
  }

  private adapter(transformer: DeviceTransformer, step: number, type: FloatType): Adapter | undefined {
    const index = step - 2 * transformer.weights.spec.layers + (this.network.adapters?.steps ?? 0);
    if (index < 0) return undefined;
    const [downWeights, downBias, upWeights, upBias] = this.weights.derived(`adapter ${index} ${type}`, () => {
      const own = { down: this.layer(`adapters.${index}.down`), up: this.layer(`adapters.${index}.up`) };
      const { down, up } = transformer.adapter(step, own, type);
      return [down.weights, down.bias, up.weights, up.bias];
    });
    return { down: { weights: downWeights, bias: downBias }, up: { weights: upWeights, bias: upBias } };
  }

  /** A layer whose input has the size of its output adds to that input. A network with a context also normalises. */
  private stack(
    layout: Layout,
    name: "words" | "leaves",
    inputOf: (normalised: (x: Tensor) => Tensor) => Tensor,
  ): Vectors {
    const { ops, network } = this;
    const { shortcuts } = this.options;
    const layers = name === "words" ? network.wordLayers : network.leafLayers;
    const normalised = network.context ? normalisation(ops, layout.rows, NORM_EPSILON, shortcuts) : (x: Tensor) => x;
    const lstmOf = shortcuts.includes("lstm") ? cudnnBiLstm : plainBiLstm;
    const biLstm = layers > 0 ? lstmOf(ops, this.weights, layout, network.hidden) : undefined;
    let x = ops.scoped(() => inputOf(normalised));
    for (let layer = 0; biLstm && layer < layers; layer++) {
      x = ops.scoped(() => {
        const y = biLstm(this.dropped(x, layout, 1), `${name}.${layer}`, (shape) => this.mask(shape, 0.75));
        return normalised(y.width === x.width ? ops.add(x, y) : y);
      });
    }
    return { layout, x, forHeads: this.dropped(x, layout, 1) };
  }

  private layer(name: string): Linear {
    return { weights: this.weights.parameter(`${name}.weights`), bias: this.weights.parameter(`${name}.bias`) };
  }

  private linear(x: Tensor, name: string): Tensor {
    return this.ops.linear(x, this.layer(name));
  }

  private hidden(x: Tensor, layout: Layout, name: string): Tensor {
    return this.dropped(this.ops.relu(this.linear(x, name)), layout, 0.5);
  }

  /** Makes a dropout mask, at a share of the training rate. */
  private mask(shape: Shape, share: number): Tensor | undefined {
    const { dropout } = this.options;
    if (!dropout?.rate) return undefined;
    const rate = dropout.rate * share;
    const mask = new Float32Array(sizeOf(shape));
    for (let i = 0; i < mask.length; i++) mask[i] = dropout.random() >= rate ? 1 / (1 - rate) : 0;
    return this.ops.floats(mask, shape);
  }

  /** All rows of a sequence have the same mask. */
  private dropped(x: Tensor, layout: Layout, share: number): Tensor {
    const { ops } = this;
    const mask = this.mask([layout.lengths.length, x.width], share);
    return mask ? ops.mul(x, ops.gather(mask, ops.ids(layout.sequences()))) : x;
  }
}
