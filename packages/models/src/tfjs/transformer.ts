/** A pretrained encoder's layers in TensorFlow.js, on padded batches, with the stored weights turned back into floats. */
import { setImmediate } from "node:timers/promises";
import type { StoredParameter } from "@hondo/native-cky";
import {
  ADAPTER_PARTS,
  startsOf,
  STEP_PARTS,
  type AdapterPart,
  type StepPart,
  type Transformer,
  type TransformerRequest,
  type TransformerSpec,
} from "@hondo/native-cky/internal";
import type { Tensor } from "@tensorflow/tfjs";
import { dequantised } from "../file/weights.js";
import { normalised } from "./graph.js";
import type { Library } from "./library.js";

/** With the padding. */
const BATCH_PIECES = 4096;
/** A batch ends where a sequence would be more than this share padding. */
const MOST_PADDING = 0.4;
const NEVER = -1e9;

type Step = Record<StepPart | AdapterPart, Tensor>;

const abandoned = new FinalizationRegistry<Step[]>((steps) => {
  for (const tensor of steps.flatMap((step) => Object.values(step))) tensor.dispose();
});

/** Each batch starts with its longest sequence. */
function batchesOf(lengths: Int32Array): number[][] {
  const batches: number[][] = [];
  for (const index of [...lengths.keys()].sort((a, b) => lengths[b] - lengths[a])) {
    const last = batches.at(-1);
    const longest = last ? lengths[last[0]] : 0;
    if (last && (last.length + 1) * longest <= BATCH_PIECES && lengths[index] >= (1 - MOST_PADDING) * longest)
      last.push(index);
    else batches.push([index]);
  }
  return batches;
}

export class TfjsTransformer implements Transformer {
  private readonly steps: Step[];

  constructor(
    private readonly tf: Library,
    private readonly spec: TransformerSpec,
    parameters: readonly StoredParameter[],
  ) {
    const tensorOf = (stored: StoredParameter): Tensor =>
      tf.tidy(() =>
        stored.values.length === 0
          ? tf.tensor1d(stored.floats)
          : tf.transpose(tf.reshape(tf.tensor1d(dequantised(stored)), [stored.floats.length, -1])),
      );
    const [count, firstAdapted] = [2 * spec.layers, 2 * spec.layers - (spec.adapters?.steps ?? 0)];
    const named = (names: readonly string[], first: number): [string, Tensor][] =>
      names.map((part, i) => [part, tensorOf(parameters[first + i])]);
    this.steps = Array.from({ length: count }, (_, step) => {
      const parts = named(STEP_PARTS, step * STEP_PARTS.length);
      if (step >= firstAdapted)
        parts.push(...named(ADAPTER_PARTS, count * STEP_PARTS.length + (step - firstAdapted) * ADAPTER_PARTS.length));
      return Object.fromEntries(parts) as Step;
    });
    abandoned.register(this, this.steps);
  }

  async transform({ lengths, vectors, bands, signal }: TransformerRequest): Promise<Float32Array> {
    const { tf } = this;
    const [{ width }, starts] = [this.spec, startsOf(lengths)];
    const size = bands.length * width;
    const result = new Float32Array(vectors.length * bands.length);
    for (const members of batchesOf(lengths)) {
      await setImmediate();
      signal?.throwIfAborted();
      const longest = lengths[members[0]];
      const padded = new Float32Array(members.length * longest * width);
      const mask = new Float32Array(members.length * longest).fill(NEVER);
      members.forEach((member, lane) => {
        padded.set(vectors.subarray(starts[member] * width, starts[member + 1] * width), lane * longest * width);
        mask.fill(0, lane * longest, lane * longest + lengths[member]);
      });
      const sums = tf.tidy(() =>
        this.sums(tf.tensor2d(padded, [mask.length, width]), tf.tensor(mask, [members.length, 1, 1, longest]), bands),
      );
      const values = await sums.data<"float32">().finally(() => {
        sums.dispose();
      });
      members.forEach((member, lane) => {
        const from = lane * longest * size;
        result.set(values.subarray(from, from + lengths[member] * size), starts[member] * size);
      });
    }
    return result;
  }

  private sums(input: Tensor, mask: Tensor, bands: readonly Int32Array[]): Tensor {
    const { tf } = this;
    const states = [input];
    for (let step = 0; step < Math.max(...bands.flatMap((band) => [...band])); step++)
      states.push(tf.tidy(() => this.advance(step, states[step], mask)));
    return tf.concat(
      bands.map((band) => tf.addN([...band].map((state) => states[state]))),
      1,
    );
  }

  private advance(index: number, x: Tensor, mask: Tensor): Tensor {
    const [{ tf }, step] = [this, this.steps[index]];
    const linear = (a: Tensor, name: "first" | "second" | "down" | "up"): Tensor =>
      tf.add(tf.matMul(a, step[`${name}.weights`]), step[`${name}.bias`]);
    const smoothed = tf.mul(tf.sub(x, step.centre), step.scale);
    const adapted = Object.hasOwn(step, "up.weights") ? tf.add(x, linear(tf.relu(linear(smoothed, "down")), "up")) : x;
    const first = linear(smoothed, "first");
    const hidden =
      index % 2 === 0
        ? this.attend(first, mask)
        : tf.mul(tf.mul(first, 0.5), tf.add(tf.erf(tf.mul(first, Math.SQRT1_2)), 1));
    const sum = normalised(tf, tf.add(adapted, linear(hidden, "second")), this.spec.epsilon);
    return tf.add(tf.mul(sum, step.gain), step.shift);
  }

  private attend(projected: Tensor, mask: Tensor): Tensor {
    const [{ tf }, { width, heads }] = [this, this.spec];
    const swapped = (x: Tensor): Tensor => tf.transpose(x, [0, 2, 1, 3]);
    const [queries, keys, values] = tf
      .split(projected, 3, 1)
      .map((third) => swapped(tf.reshape(third, [mask.shape[0], -1, heads, width / heads])));
    const shares = tf.softmax(tf.add(tf.matMul(queries, keys, false, true), mask));
    return tf.reshape(swapped(tf.matMul(shares, values)), [-1, width]);
  }
}
