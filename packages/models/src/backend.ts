/** The back ends: what runs the networks and the decoders, and what trains. */
import { core, engine, type Engine, type NetworkSpec, type Trainer, type TrainerState } from "@hondo/native-cky";
import { chosenKernels, type ReadEncoder } from "@hondo/native-cky/internal";
import type { DeviceUsage } from "./device/protocol.js";

/** It is taken from the global, since the public types lead here, and must check in a program that lacks Node's. */
type MessagePort = InstanceType<typeof globalThis.MessagePort>;

export const BACKENDS = ["native", "wasm", "js", "tfjs"] as const;
export type BackendName = (typeof BACKENDS)[number];

/** A trainer of the core's, or one whose state is on a device. */
export interface Learner extends Pick<Trainer, "step"> {
  /** How many shards a batch should have, if that is not one for each thread. */
  readonly shards?: number;
  state(): TrainerState | Promise<TrainerState>;
  restore(state: TrainerState): void | Promise<void>;
  release?(): void;
}

export type TrainerFactory = (network: NetworkSpec, seed: number, encoder?: ReadEncoder) => Learner;

export interface Backend extends Engine {
  /** The name of the GPU, or `cpu`. */
  readonly device: string;
  trainer: TrainerFactory;
  /** Only `tfjs` has it, on the thread that started the device. The channel's other end is for `startBackend` on another. */
  addClient?(port: MessagePort): void;
  /** Only `tfjs` has it: what all clients have asked of the device so far, and what that holds. */
  usage?(): Promise<DeviceUsage>;
}

export const nativeTrainer: TrainerFactory = (network, seed, encoder) =>
  new (core().Trainer)(network, { seed, kernels: chosenKernels(), halfPrecision: true, encoder });

async function startTfjs(devicePort?: MessagePort): Promise<Backend | undefined> {
  if (devicePort) return (await import("./device/client.js")).deviceClient(devicePort);
  return (await import("./device/start.js")).startDevice();
}

let tfjs: Promise<Backend | undefined> | undefined;

/**
 * A thread's first call for `tfjs` makes it a client of the device at the other end of `devicePort`, or else starts a
 * device. It gives undefined if no TensorFlow.js is installed.
 */
export async function startBackend(name: BackendName, devicePort?: MessagePort): Promise<Backend | undefined> {
  if (name === "tfjs") return (tfjs ??= startTfjs(devicePort));
  return { ...engine(name), device: "cpu", trainer: nativeTrainer };
}
