/** AdamW on a device, as core/training/trainer.cc in the addon does it. */
import type { StepOptions, TrainerState } from "@hondo/native-cky";
import type { Tensor } from "../kernels/memory.js";
import type { Operations } from "../network/operations.js";

const BETA1 = 0.9;
const BETA2 = 0.98;
const EPSILON = 1e-8;

export const MOMENTS = ["weights", "mean", "variance"] as const;

/** Some weights, and Adam's moments of them. */
export type Moments = Record<keyof TrainerState, Tensor>;

export const mapMoments = (make: (part: keyof TrainerState) => Tensor): Moments => ({
  weights: make("weights"),
  mean: make("mean"),
  variance: make("variance"),
});

/** Corrects the rate for the moments' start at zero. */
export const stepSizeOf = ({ rate, step }: StepOptions): number =>
  (rate * Math.sqrt(1 - BETA2 ** step)) / (1 - BETA1 ** step);

/** `kept` is the share of each weight that its decay leaves. */
export function adamStep(ops: Operations, old: Moments, grad: Tensor, stepSize: number, kept: Tensor): Moments {
  const { kernels } = ops;
  const blend = (before: Tensor, now: Tensor, beta: number): Tensor =>
    ops.scoped(() => ops.add(ops.times(before, beta), ops.times(now, 1 - beta)));
  const mean = blend(old.mean, grad, BETA1);
  const variance = blend(old.variance, ops.mul(grad, grad), BETA2);
  const weights = ops.scoped(() => {
    const direction = kernels.combine("RealDiv", mean, ops.add(kernels.map("Sqrt", variance), ops.constant(EPSILON)));
    return ops.sub(ops.mul(old.weights, kept), ops.mul(direction, ops.scalar(stepSize)));
  });
  return { weights, mean, variance };
}
