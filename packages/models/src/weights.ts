/** A model in memory: its description, and each network's parameters in int8. */
import { parameterShapes, type NetworkSpec, type StoredParameter } from "@hondo/native-cky";
import { ADAPTER_PARTS } from "@hondo/native-cky/transformer";
import type { Adapters, ContextSource } from "./context.js";
import type { Description } from "./description.js";
import type { Tensors } from "./tensor-file.js";
import { wordsOfLines } from "./word-table.js";

/** `tensors` has `<network>.<parameter>.values` and `.floats`, as in a StoredParameter. */
export interface ModelData {
  description: Description;
  tensors: Tensors;
  /** This is set once the model's pretrained encoder, if it has one, is opened. */
  contexts?: ContextSource;
}

/** This is kLightSum in the core's kernels.h, which says what a light matrix and a set are. */
const LIGHT_SUM = 128;

/** Returns the greatest sum of the weights of one sign in any of a row's sets. */
function heaviestSet(row: Float32Array | Int8Array): number {
  let heaviest = 0;
  for (let run = 0; run < row.length; run += 16) {
    for (let first = run; first < run + 4; first += 2) {
      let size = 0;
      let sum = 0;
      for (let i = first; i < Math.min(run + 16, row.length); i += i & 1 ? 3 : 1) {
        size += Math.abs(row[i]);
        sum += row[i];
      }
      heaviest = Math.max(heaviest, (size + Math.abs(sum)) / 2);
    }
  }
  return heaviest;
}

/** Returns the size of a step. */
function roundRow(row: Float32Array, rounded: Int8Array, light: boolean): number {
  let largest = 1e-20;
  for (let i = 0; i < row.length; i++) largest = Math.max(largest, Math.abs(row[i]));
  let step = Math.fround(Math.max(largest / 127, light ? heaviestSet(row) / LIGHT_SUM : 0));
  // Rounding can make a set heavier than it was.
  for (; ; step = Math.fround(step * 1.005)) {
    for (let i = 0; i < row.length; i++) rounded[i] = Math.floor(row[i] / step + 0.5);
    if (!light || heaviestSet(rounded) <= LIGHT_SUM) return step;
  }
}

/** Rounds each row to steps of its own. AVX2 multiplies a light matrix twice as fast. */
export function roundRows(weights: Float32Array, cols: number, light: boolean): StoredParameter {
  const values = new Int8Array(weights.length);
  const floats = new Float32Array(weights.length / cols);
  for (let row = 0, at = 0; row < floats.length; row++, at += cols)
    floats[row] = roundRow(weights.subarray(at, at + cols), values.subarray(at, at + cols), light);
  return { values, floats };
}

/** Matrices are made light, and tables are not. */
export function quantise(name: string, network: NetworkSpec, weights: Float32Array): Tensors {
  const tensors: Tensors = new Map();
  for (const { name: parameter, quantised, rows, cols, offset } of parameterShapes(network)) {
    const source = weights.subarray(offset, offset + rows * cols);
    const rounded = quantised ? roundRows(source, cols, /\.(weights|recurrent)$/.test(parameter)) : undefined;
    tensors.set(`${name}.${parameter}.floats`, rounded?.floats ?? source.slice());
    if (rounded) tensors.set(`${name}.${parameter}.values`, rounded.values);
  }
  return tensors;
}

export function dequantised({ values, floats }: StoredParameter): Float32Array {
  if (values.length === 0) return floats;
  const cols = values.length / floats.length;
  return new Float32Array(values).map((value, i) => value * floats[Math.floor(i / cols)]);
}

export function parametersOf(name: string, network: NetworkSpec, tensors: Tensors): StoredParameter[] {
  return parameterShapes(network).map((parameter) => {
    const [values, floats] = ["values", "floats"].map((part) => tensors.get(`${name}.${parameter.name}.${part}`));
    return {
      values: values instanceof Int8Array ? values : new Int8Array(),
      floats: floats instanceof Float32Array ? floats : new Float32Array(),
    };
  });
}

export function adaptersOf(parser: NetworkSpec, tensors: Tensors): Adapters | undefined {
  const { adapters: spec } = parser;
  if (!spec) return undefined;
  return { spec, parameters: parametersOf("parser", parser, tensors).slice(-spec.steps * ADAPTER_PARTS.length) };
}

/** Returns the words that have a vector, commonest first, and the vectors' directions, or undefined if there are none. */
export function wordVectorsOf({ description, tensors }: ModelData): { words: string[]; values: Int8Array } | undefined {
  const [{ values }] = parametersOf("parser", description.networks.parser, tensors);
  return description.vectorWords.length > 0 ? { words: wordsOfLines(description.vectorWords), values } : undefined;
}
