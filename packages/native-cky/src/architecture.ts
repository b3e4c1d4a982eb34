/** The parameters that follow from a network's description: the twin of core/network/architecture.cc. */
import type { HeadSpec, NetworkSpec, ParameterShape, TableSpec } from "./network.js";

/** An arc head has a bias for each signed distance up to this, and one for the root. */
export const MAX_DISTANCE = 16;
export const LEAF_KINDS = 3;
/** The context is in steps of this much of a standard deviation. */
export const CONTEXT_STEP = Math.fround(1 / 24);
export const NORM_EPSILON = Math.fround(1e-5);
const MAX_PARAMETERS = 2 ** 28;

export const widthOf = ({ size, slots, separate }: TableSpec): number => (separate ? size * slots : size);
export const inputSizeOf = ({ tables }: NetworkSpec): number =>
  tables.reduce((total, table) => total + widthOf(table), 0);

export function parameterShapes(network: NetworkSpec): ParameterShape[] {
  const { tables, hidden, wordLayers, leafLayers, heads, context, adapters } = network;
  const shapes: ParameterShape[] = [];
  let offset = 0;
  const add = (name: string, rows: number, cols: number, quantised = true): void => {
    if (![rows, cols].every((size) => Number.isInteger(size) && size > 0))
      throw new RangeError(`parameter ${name} needs a size`);
    shapes.push({ name, quantised, rows, cols, offset });
    if ((offset += rows * cols) > MAX_PARAMETERS) throw new RangeError("a network has at most 2^28 parameters");
  };
  const addLinear = (name: string, outputs: number, inputs: number): void => {
    add(`${name}.weights`, outputs, inputs);
    add(`${name}.bias`, 1, outputs, false);
  };
  const addLayers = (name: string, count: number, inputs: number): number => {
    if (!(count >= 0 && count <= 8)) throw new RangeError(`the layers over ${name} must be from 0 to 8, not ${count}`);
    for (let layer = 0; layer < count; layer++) {
      for (const direction of ["forward", "backward"]) {
        addLinear(`${name}.${layer}.${direction}`, 4 * hidden, layer === 0 ? inputs : 2 * hidden);
        add(`${name}.${layer}.${direction}.recurrent`, 4 * hidden, hidden);
      }
    }
    return count > 0 ? 2 * hidden : inputs;
  };
  const addHead = ({ name, kind, hidden: size, inner = 0, paths = 0, classes }: HeadSpec, inputs: number): void => {
    addLinear(`${name}.first`, size, inputs);
    if (kind !== "token") addLinear(`${name}.second`, size, inputs);
    if (inner > 0) addLinear(`${name}.second`, inner, size);
    addLinear(`${name}.output`, kind === "arc" ? size : classes, inner > 0 ? inner : size);
    if (kind === "arc") add(`${name}.distances`, 1, 2 * MAX_DISTANCE + 2, false);
    if (paths > 0) add(`${name}.paths`, paths, size);
  };

  for (const { name, rows, size } of tables) add(name, rows, size);
  const inputSize = inputSizeOf(network);
  if (context) {
    addLinear("input.tables", 2 * hidden, inputSize);
    addLinear("input.context", 2 * hidden, context);
  }
  const wordSize = addLayers("words", wordLayers, context ? 2 * hidden : inputSize);
  if (leafLayers > 0) add("leaves.kinds", LEAF_KINDS, wordSize, false);
  addLayers("leaves", leafLayers, wordSize);
  for (const head of heads) addHead(head, head.onLeaves ? 2 * hidden : wordSize);
  for (let step = 0; adapters && step < adapters.steps; step++) {
    addLinear(`adapters.${step}.down`, adapters.rank, adapters.width);
    addLinear(`adapters.${step}.up`, adapters.width, adapters.rank);
  }
  return shapes;
}

/** Checks a stored network against the features that it will be fed. */
export function requireSlots({ tables }: NetworkSpec, expected: readonly number[]): void {
  const found = tables.map(({ slots }) => slots).join(", ");
  if (found !== expected.join(", "))
    throw new RangeError(`a network's tables have ${found} slots, and its features need ${expected.join(", ")}`);
}
