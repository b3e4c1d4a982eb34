/** Tensors on a device, and how long they last. A tensor is freed when nothing holds it any more. */

export type Shape = readonly number[];
export type FloatType = "float" | "half";

export class Tensor {
  /** The tensor is freed when this count of its holders falls to 0. */
  references = 0;

  constructor(
    /** The kernels know the tensor by this id. */
    readonly id: number,
    readonly shape: Shape,
    readonly type: FloatType | "id",
  ) {}

  get size(): number {
    return sizeOf(this.shape);
  }

  /** The width is the size of the last axis. */
  get width(): number {
    return this.shape[this.shape.length - 1];
  }
}

export const sizeOf = (shape: Shape): number => shape.reduce((size, side) => size * side, 1);

export class Memory {
  /** So many tensors are alive. */
  count = 0;
  private readonly scopes: Tensor[][] = [];

  constructor(private readonly free: (id: number) => void) {}

  /** Notes a new tensor, which the current scope holds. */
  add(id: number, shape: Shape, type: Tensor["type"]): Tensor {
    this.count++;
    return this.adopt(new Tensor(id, shape, type));
  }

  /** Holds it until the current scope ends. */
  adopt(tensor: Tensor): Tensor {
    const scope = this.scopes.at(-1);
    if (!scope) throw new Error("a tensor was made outside of any scope");
    scope.push(this.keep(tensor));
    return tensor;
  }

  /** Holds it until it is dropped. */
  keep(tensor: Tensor): Tensor {
    tensor.references++;
    return tensor;
  }

  drop(tensor: Tensor): void {
    if (--tensor.references > 0) return;
    this.count--;
    this.free(tensor.id);
  }

  /** Frees what `compute` makes, even if it throws. A tensor or a list of them that it returns goes to the enclosing scope. */
  scoped<T>(compute: () => T): T {
    const own: Tensor[] = [];
    let result: T | undefined;
    this.scopes.push(own);
    try {
      return (result = compute());
    } finally {
      this.scopes.pop();
      for (const part of [result].flat()) if (part instanceof Tensor && this.scopes.length > 0) this.adopt(part);
      for (const tensor of own) this.drop(tensor);
    }
  }
}
