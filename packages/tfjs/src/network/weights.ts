/** A network's parameters as the forward pass reads them, and the stored ones on a device. */
import { parameterShapes, type NetworkSpec, type ParameterShape, type StoredParameter } from "@hondo/native-cky";
import type { Shape, Tensor } from "../kernels/memory.js";
import type { Operations } from "./operations.js";

export interface Weights {
  parameter(name: string): Tensor;
  /** Each id becomes that row of a table, and -1 becomes zeros. */
  rows(table: string, ids: Int32Array, shape: Shape): Tensor;
  /** Builds what follows from the parameters alone, once for as long as they stay the same. */
  derived(name: string, build: () => Tensor[]): Tensor[];
}

export const isTable = ({ tables }: NetworkSpec, { name }: ParameterShape): boolean =>
  name.endsWith(".paths") || tables.some((table) => table.name === name);

/** A bias has one axis, and so have an arc head's distances. */
export const tensorShape = ({ quantised, rows, cols }: ParameterShape): Shape =>
  quantised || rows > 1 ? [rows, cols] : [cols];

/** On a device, a table has one more row, of zeros, for the slots that are empty. A GPU would not notice an id beyond it. */
export function tableIds(ids: Int32Array, rows: number): Int32Array {
  const own = new Int32Array(ids.length);
  for (let i = 0; i < ids.length; i++) {
    if (ids[i] >= rows) throw new RangeError("a feature id is outside its table");
    own[i] = ids[i] < 0 ? rows : ids[i];
  }
  return own;
}

export function uploadParameter(ops: Operations, { values, floats }: StoredParameter, shape: Shape): Tensor {
  if (values.length === 0) return ops.floats(floats, shape);
  return ops.scoped(() => ops.mul(ops.floats(new Float32Array(values), shape), ops.floats(floats, [floats.length, 1])));
}

/** Tensors that are built when they are first asked for, and stay until all are released. */
export class TensorCache {
  private readonly tensors = new Map<string, Tensor[]>();

  constructor(private readonly ops: Operations) {}

  get(name: string, build: () => Tensor[]): Tensor[] {
    const { ops } = this;
    const known = this.tensors.get(name);
    if (known) return known;
    const built = ops.scoped(() => build().map((tensor) => ops.memory.keep(tensor)));
    this.tensors.set(name, built);
    return built;
  }

  release(): void {
    for (const tensor of [...this.tensors.values()].flat()) this.ops.memory.drop(tensor);
    this.tensors.clear();
  }
}

export class StoredWeights implements Weights {
  private readonly stored = new Map<string, { shape: ParameterShape; parameter: StoredParameter }>();
  private readonly cache: TensorCache;

  constructor(
    private readonly ops: Operations,
    private readonly network: NetworkSpec,
    parameters: readonly StoredParameter[],
  ) {
    this.cache = new TensorCache(ops);
    parameterShapes(network).forEach((shape, id) => this.stored.set(shape.name, { shape, parameter: parameters[id] }));
  }

  parameter(name: string): Tensor {
    return this.cache.get(name, () => {
      const { ops } = this;
      const found = this.stored.get(name);
      if (!found) throw new RangeError(`the network has no parameter ${name}`);
      const tensor = uploadParameter(ops, found.parameter, tensorShape(found.shape));
      return [isTable(this.network, found.shape) ? ops.concat([tensor, ops.filled([1, tensor.width], 0)]) : tensor];
    })[0];
  }

  rows(name: string, ids: Int32Array, shape: Shape): Tensor {
    const table = this.parameter(name);
    return this.ops.gather(table, this.ops.ids(tableIds(ids, table.shape[0] - 1), shape));
  }

  derived(name: string, build: () => Tensor[]): Tensor[] {
    return this.cache.get(name, build);
  }

  release(): void {
    this.cache.release();
  }
}
