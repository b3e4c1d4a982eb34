/** The parts of the forward pass that only look things up, for the scorers in TypeScript. */
import { CONTEXT_STEP, inputSizeOf, MAX_DISTANCE, parameterShapes, widthOf } from "../architecture.js";
import type { NetworkSpec, StoredParameter } from "../network.js";
import { matrix, type Matrix, type ScorerInput } from "./scorer.js";

export const slotsOf = ({ tables }: NetworkSpec): number => tables.reduce((total, { slots }) => total + slots, 0);

/** Checks the parameters' sizes, and gives them by name. */
export function namedParameters(
  network: NetworkSpec,
  parameters: readonly StoredParameter[],
): (name: string) => StoredParameter {
  const named = new Map<string, StoredParameter>();
  parameterShapes(network).forEach(({ name, quantised, rows, cols }, id) => {
    const { values, floats } = parameters[id];
    if (quantised ? values.length !== rows * cols || floats.length !== rows : floats.length !== rows * cols)
      throw new RangeError(`parameter ${name} has the wrong size`);
    if (!floats.every(Number.isFinite)) throw new RangeError(`parameter ${name} holds a number that is not finite`);
    named.set(name, parameters[id]);
  });
  return (name) => {
    const parameter = named.get(name);
    if (!parameter) throw new RangeError(`the network has no parameter ${name}`);
    return parameter;
  };
}

export function addTableRow({ values, floats }: StoredParameter, id: number, target: Float32Array, column = 0): void {
  const size = Math.floor(values.length / floats.length);
  const scale = floats[id];
  for (let i = 0, from = id * size; i < size; i++) target[column + i] += Math.fround(scale * values[from + i]);
}

/** The tables are the first parameters. */
export function embed(network: NetworkSpec, parameters: readonly StoredParameter[], features: Int32Array): Matrix {
  const x = matrix(features.length / slotsOf(network), inputSizeOf(network));
  for (let at = 0, column = 0; at < features.length;) {
    network.tables.forEach((table, index) => {
      for (let slot = 0; slot < table.slots; slot++) {
        const id = features[at++];
        if (id >= table.rows) throw new RangeError("a feature id is outside its table");
        if (id >= 0) addTableRow(parameters[index], id, x.values, column + (table.separate ? slot * table.size : 0));
      }
      column += widthOf(table);
    });
  }
  return x;
}

/** Returns undefined if the network has no context. */
export function readContext(
  { context: cols }: NetworkSpec,
  rows: number,
  context?: ScorerInput["context"],
): Matrix | undefined {
  if (!cols) return undefined;
  if (!(context instanceof Int8Array) || context.length !== rows * cols)
    throw new RangeError(`the context must hold ${cols} numbers for each row`);
  return { rows, cols, values: new Float32Array(context).map((steps) => steps * CONTEXT_STEP) };
}

/** Returns the index of an arc's bias. */
export function distanceClass(dependent: number, governor: number): number {
  return governor === 0
    ? 2 * MAX_DISTANCE + 1
    : Math.max(-MAX_DISTANCE, Math.min(MAX_DISTANCE, governor - dependent)) + MAX_DISTANCE;
}
