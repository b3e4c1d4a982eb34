/** Training is loaded only when it is asked for, so that a parser starts sooner. */
import type { TrainOptions } from "./training/options.js";

export async function train(options: TrainOptions): Promise<void> {
  return (await import("./training/train.js")).trainAndWrite(options);
}
