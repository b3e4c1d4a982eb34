/** The kernels through TensorFlow.js's own functions, for its WebAssembly back end. */
import type * as Tfjs from "@tensorflow/tfjs";
import type { Library } from "../library.js";
import type { Binary, ByteTable, Kernels, Reduction, Unary } from "./kernels.js";
import { Memory, type Shape, type Tensor } from "./memory.js";

const UNARY = {
  Relu: "relu",
  Sigmoid: "sigmoid",
  Tanh: "tanh",
  Erf: "erf",
  Exp: "exp",
  Sqrt: "sqrt",
  Rsqrt: "rsqrt",
  Sign: "sign",
  Softmax: "softmax",
  LogSoftmax: "logSoftmax",
} as const;
const BINARY = {
  AddV2: "add",
  Sub: "sub",
  Mul: "mul",
  RealDiv: "div",
  Minimum: "minimum",
  Maximum: "maximum",
} as const;
const REDUCTIONS = { Sum: "sum", Mean: "mean", Max: "max" } as const;

export class WasmKernels implements Kernels {
  readonly memory: Memory;
  readonly traffic = { operations: 0, uploads: 0, reads: 0, bytesRead: 0 };
  readonly isGpu = false;
  private readonly tensors = new Map<number, Tfjs.Tensor>();
  /** The fast product takes no transposed matrix, so one that is used so keeps its transpose. */
  private readonly transposes = new Map<number, Tfjs.Tensor>();

  constructor(private readonly tf: Library) {
    this.memory = new Memory((id) => {
      for (const held of [this.tensors, this.transposes]) {
        held.get(id)?.dispose();
        held.delete(id);
      }
    });
  }

  private unwrap({ id }: Tensor): Tfjs.Tensor {
    return this.tensors.get(id) as Tfjs.Tensor;
  }

  private wrap(tensor: Tfjs.Tensor): Tensor {
    this.tensors.set(tensor.id, tensor);
    return this.memory.add(tensor.id, tensor.shape, tensor.dtype === "int32" ? "id" : "float");
  }

  /** Some functions give back their argument where they have nothing to do, so the result is cloned, which copies no data. */
  private run(compute: (tf: Library) => Tfjs.Tensor): Tensor {
    this.traffic.operations++;
    return this.wrap(this.tf.tidy(() => this.tf.clone(compute(this.tf))));
  }

  private download(tensor: Tfjs.Tensor): Float32Array | Int32Array {
    this.traffic.reads++;
    this.traffic.bytesRead += 4 * tensor.size;
    return tensor.dataSync<"float32" | "int32">();
  }

  floats(values: Float32Array, shape: Shape): Tensor {
    this.traffic.uploads++;
    return this.wrap(this.tf.tensor(values, [...shape], "float32"));
  }

  ids(values: Int32Array, shape: Shape): Tensor {
    this.traffic.uploads++;
    return this.wrap(this.tf.tensor(values, [...shape], "int32"));
  }

  /** The table stays where it is, since this device's memory is the host's. */
  bytes(values: Int8Array, cols: number): ByteTable {
    return {
      rows: (ids) => {
        const rows = new Float32Array(ids.length * cols);
        ids.forEach((id, row) => {
          rows.set(values.subarray(id * cols, (id + 1) * cols), row * cols);
        });
        return this.floats(rows, [ids.length, cols]);
      },
      release: () => undefined,
    };
  }

  fill(shape: Shape, value: Tensor): Tensor {
    return this.run((tf) => tf.fill([...shape], this.unwrap(value).dataSync()[0]));
  }

  read(x: Tensor): Float32Array {
    return this.download(this.unwrap(x)) as Float32Array;
  }

  readLargest(x: Tensor, count: number): { places: Int32Array; values: Float32Array } {
    this.traffic.operations++;
    const { values, indices } = this.tf.topk(this.unwrap(x), count);
    try {
      return { places: this.download(indices) as Int32Array, values: this.download(values) as Float32Array };
    } finally {
      this.tf.dispose([values, indices]);
    }
  }

  map(name: Unary, x: Tensor): Tensor {
    return this.run((tf) => (tf[UNARY[name]] as (x: Tfjs.Tensor) => Tfjs.Tensor)(this.unwrap(x)));
  }

  combine(name: Binary, a: Tensor, b: Tensor): Tensor {
    return this.run((tf) => tf[BINARY[name]](this.unwrap(a), this.unwrap(b)));
  }

  addAll(terms: readonly Tensor[]): Tensor {
    return this.run((tf) => tf.addN(terms.map((term) => this.unwrap(term))));
  }

  reduce(name: Reduction, x: Tensor, axes: readonly number[]): Tensor {
    return this.run((tf) => tf[REDUCTIONS[name]](this.unwrap(x), [...axes], true));
  }

  matMul(a: Tensor, b: Tensor, transposeA: boolean, transposeB: boolean): Tensor {
    const left = this.unwrap(a);
    const right = this.unwrap(b);
    if (a.shape.length > 2) return this.run((tf) => tf.matMul(left, right, transposeA, transposeB));
    const second = transposeB ? (this.transposes.get(b.id) ?? this.tf.transpose(right)) : right;
    if (transposeB) this.transposes.set(b.id, second);
    return this.run((tf) => tf.matMul(transposeA ? tf.transpose(left) : left, second));
  }

  reshape(x: Tensor, shape: Shape): Tensor {
    return this.run((tf) => tf.reshape(this.unwrap(x), [...shape]));
  }

  concat(parts: readonly Tensor[], axis: number): Tensor {
    const tensors = parts.map((part) => this.unwrap(part));
    return this.run((tf) => tf.concat(tensors, axis));
  }

  split(x: Tensor, sizes: readonly number[], axis: number): Tensor[] {
    this.traffic.operations++;
    return this.tf.split(this.unwrap(x), [...sizes], axis).map((part) => this.wrap(part));
  }

  /** This kernel copies whole rows, where that of `tf.gather` finds each number's place. */
  gather(x: Tensor, ids: Tensor): Tensor {
    return this.run((tf) => tf.gatherND(this.unwrap(x), tf.expandDims(this.unwrap(ids), -1)));
  }

  segmentSum(x: Tensor, ids: Tensor, count: number): Tensor {
    const row = x.shape.slice(ids.shape.length);
    return this.run((tf) =>
      tf.scatterND(tf.reshape(this.unwrap(ids), [-1, 1]), tf.reshape(this.unwrap(x), [-1, ...row]), [count, ...row]),
    );
  }

  withRows(x: Tensor, ids: Tensor, rows: Tensor): Tensor {
    return this.run((tf) => tf.tensorScatterUpdate(this.unwrap(x), this.unwrap(ids), this.unwrap(rows)));
  }
}
