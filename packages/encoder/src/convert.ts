/** Turns an encoder's floats into int8: once roughly, to calibrate on, and then for good. */
import { setImmediate } from "node:timers/promises";
import { OptionError } from "@hondo/io";
import { roundRows } from "@hondo/models";
import type { Engine, StoredParameter } from "@hondo/native-cky";
import { concatFloats } from "@hondo/native-cky/scoring";
import type { StepPart } from "@hondo/native-cky/transformer";
import { calibrate, type Smoothing } from "./calibration.js";
import { vector, type ConvertedEncoder } from "./converted.js";
import { HubEncoder } from "./original.js";

/** Attention costs time in the square of a window's length, and few sentences are longer than this. */
const LONGEST_WINDOW = 256;
const ROWS_AT_ONCE = 8192;

interface Linear {
  weights: Float32Array;
  bias: Float32Array;
}

async function inputOf(original: HubEncoder): Promise<ConvertedEncoder["parameters"]> {
  const { hidden_size: width, vocab_size: count, max_position_embeddings: places, pad_token_id } = original.config;
  const read = (name: string, size: number, first?: number, length?: number): Promise<Float32Array> =>
    original.tensor(`embeddings.${name}`, size, first, length);
  const pieces = { values: new Int8Array(count * width), floats: new Float32Array(count) };
  for (let row = 0; row < count; row += ROWS_AT_ONCE) {
    const length = Math.min(ROWS_AT_ONCE, count - row) * width;
    const block = roundRows(await read("word_embeddings.weight", count * width, row * width, length), width, false);
    pieces.values.set(block.values, row * width);
    pieces.floats.set(block.floats, row);
  }
  // RoBERTa counts positions from after its padding's id.
  const first = pad_token_id + 1;
  const window = Math.min(LONGEST_WINDOW, places - first);
  const positions = await read("position_embeddings.weight", places * width, first * width, window * width);
  const kind = await read("token_type_embeddings.weight", width);
  return new Map([
    ["pieces", pieces],
    ["positions", vector(positions.map((value, i) => value + kind[i % width]))],
    ["gain", vector(await read("LayerNorm.weight", width))],
    ["shift", vector(await read("LayerNorm.bias", width))],
  ]);
}

/** Changes the layer so that it gives the same from smoothed input. */
function foldSmoothing({ weights, bias }: Linear, { centre, scale }: Smoothing): void {
  for (let row = 0, at = 0; row < bias.length; row++) {
    let shift = 0;
    for (let i = 0; i < centre.length; i++, at++) {
      shift += weights[at] * centre[i];
      weights[at] /= scale[i];
    }
    bias[row] += shift;
  }
}

/** The final conversion has a smoothing, and makes the matrices light too. */
async function stepOf(
  original: HubEncoder,
  step: number,
  smoothing?: Smoothing,
): Promise<Record<StepPart, StoredParameter>> {
  const { hidden_size: width, intermediate_size: inner, num_attention_heads: heads } = original.config;
  const read = (name: string, size: number): Promise<Float32Array> =>
    original.tensor(`encoder.layer.${step >> 1}.${name}`, size);
  const linear = async (name: string, outputs: number, inputs: number): Promise<Linear> => ({
    weights: await read(`${name}.weight`, outputs * inputs),
    bias: await read(`${name}.bias`, outputs),
  });
  async function attention(): Promise<Linear> {
    const query = await linear("attention.self.query", width, width);
    const key = await linear("attention.self.key", width, width);
    const value = await linear("attention.self.value", width, width);
    // Attention's division by the root of a head's size is folded into the queries.
    const stacked = (part: keyof Linear): Float32Array =>
      concatFloats([query[part].map((x) => x / Math.sqrt(width / heads)), key[part], value[part]]);
    return { weights: stacked("weights"), bias: stacked("bias") };
  }
  const output = step % 2 === 0 ? "attention.output" : "output";
  const hidden = step % 2 === 0 ? width : inner;
  const first = await (step % 2 === 0 ? attention() : linear("intermediate.dense", inner, width));
  const second = await linear(`${output}.dense`, width, hidden);
  if (smoothing) foldSmoothing(first, smoothing);
  const quantise = async (weights: Float32Array, cols: number): Promise<StoredParameter> => {
    await setImmediate();
    return roundRows(weights, cols, smoothing !== undefined);
  };
  return {
    centre: vector(smoothing?.centre ?? new Float32Array(width)),
    scale: vector(smoothing?.scale ?? new Float32Array(width).fill(1)),
    "first.weights": await quantise(first.weights, width),
    "first.bias": vector(first.bias),
    "second.weights": await quantise(second.weights, hidden),
    "second.bias": vector(second.bias),
    gain: vector(await read(`${output}.LayerNorm.weight`, width)),
    shift: vector(await read(`${output}.LayerNorm.bias`, width)),
  };
}

export async function convert(
  folder: string,
  layers: number,
  engine: Engine,
  onProgress: (done: number) => void,
): Promise<ConvertedEncoder> {
  const original = await HubEncoder.open(folder);
  try {
    const { config, vocabulary } = original;
    if (layers > config.num_hidden_layers)
      throw new OptionError(`the encoder has ${config.num_hidden_layers} layers, so ${layers} cannot be read.`);
    const { hidden_size: width, num_attention_heads: heads, intermediate_size: inner } = config;
    const spec = { width, heads, inner, layers, epsilon: config.layer_norm_eps };
    onProgress(0);
    const converted = { spec, vocabulary, parameters: await inputOf(original) };
    const convertSteps = async (smoothings: readonly Smoothing[], from: number, to: number): Promise<void> => {
      for (let step = 0; step < 2 * layers; step++) {
        for (const [part, parameter] of Object.entries(await stepOf(original, step, smoothings.at(step))))
          converted.parameters.set(`${step}.${part}`, parameter);
        onProgress(from + ((to - from) * (step + 1)) / (2 * layers));
      }
    };
    await convertSteps([], 0.2, 0.3);
    await convertSteps(await calibrate(converted, engine), 0.4, 1);
    return converted;
  } finally {
    await original.close();
  }
}
