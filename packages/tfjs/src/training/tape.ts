/** Notes the operations that lead from some watched tensors to a loss, and takes the gradient back through them. */
import type { Kernels } from "../kernels/kernels.js";
import type { Tensor } from "../kernels/memory.js";

/** Takes the gradient of each output that has one, and returns a function that gives each input's gradient. */
export type Backward = (ofOutputs: (Tensor | undefined)[]) => (input: number) => Tensor;

interface Entry {
  inputs: readonly Tensor[];
  outputs: readonly Tensor[];
  /** `backward` may read all of these. */
  held: readonly Tensor[];
  backward: Backward;
}

export class Tape {
  private readonly followed = new Set<Tensor>();
  private readonly entries: Entry[] = [];
  private readonly gradients = new Map<Tensor, Tensor>();

  constructor(private readonly kernels: Kernels) {}

  watch(x: Tensor): Tensor {
    this.followed.add(x);
    return x;
  }

  /** Tells whether x depends on a watched tensor. */
  follows(x: Tensor): boolean {
    return this.followed.has(x);
  }

  record(
    inputs: readonly Tensor[],
    outputs: readonly Tensor[],
    backward: Backward,
    saved: readonly Tensor[] = [],
  ): void {
    if (!inputs.some((input) => this.follows(input))) return;
    const held = [...inputs, ...outputs, ...saved].map((tensor) => this.kernels.memory.keep(tensor));
    for (const output of outputs) this.followed.add(output);
    this.entries.push({ inputs, outputs, held, backward });
  }

  /** Gives the gradient of each watched tensor that the loss depends on. They belong to the current scope. */
  rewind(loss: Tensor, ofLoss: Tensor): Map<Tensor, Tensor> {
    const { memory } = this.kernels;
    this.add(loss, ofLoss);
    for (let entry = this.entries.at(-1); entry; entry = this.entries.at(-1)) {
      this.passBack(entry);
      this.entries.pop();
      for (const tensor of entry.held) memory.drop(tensor);
    }
    return new Map([...this.gradients].map(([tensor, gradient]) => [tensor, memory.adopt(gradient)]));
  }

  release(): void {
    const held = [...this.entries.splice(0).flatMap((entry) => entry.held), ...this.gradients.values()];
    for (const tensor of held) this.kernels.memory.drop(tensor);
    this.gradients.clear();
  }

  private passBack({ inputs, outputs, backward }: Entry): void {
    const ofOutputs = outputs.map((output) => this.gradients.get(output));
    if (!ofOutputs.some(Boolean)) return;
    this.kernels.memory.scoped(() => {
      const gradientOf = backward(ofOutputs);
      for (const [i, input] of inputs.entries()) if (this.follows(input)) this.add(input, gradientOf(i));
    });
    for (const output of outputs) this.forget(output);
  }

  private add(x: Tensor, term: Tensor): void {
    const before = this.gradients.get(x);
    const sum = this.kernels.memory.keep(before ? this.kernels.combine("AddV2", before, term) : term);
    this.forget(x);
    this.gradients.set(x, sum);
  }

  private forget(x: Tensor): void {
    const gradient = this.gradients.get(x);
    if (gradient) this.kernels.memory.drop(gradient);
    this.gradients.delete(x);
  }
}
