/** The back ends: what runs the networks and the decoders, and what trains. */
import { chosenKernels, core, type Engine, type NetworkSpec, type Trainer, type TrainerState } from "@hondo/native-cky";
import type { NetworkEncoder } from "@hondo/native-cky/transformer";

/** The type comes from the global, because the public types must also check in a program without Node's types. */
type MessagePort = InstanceType<typeof globalThis.MessagePort>;

export const BACKENDS = ["native", "wasm", "js", "tfjs"] as const;
export type BackendName = (typeof BACKENDS)[number];

/** A learner is the core's trainer, or one whose state is on a device. */
export interface Learner extends Pick<Trainer, "step"> {
  /** How many shards a batch should have, if that is not one for each thread. */
  readonly shards?: number;
  state(): TrainerState | Promise<TrainerState>;
  restore(state: TrainerState): void | Promise<void>;
  release?(): void;
}

export type TrainerFactory = (network: NetworkSpec, seed: number, encoder?: NetworkEncoder) => Learner;

export interface DeviceUsage {
  operations: number;
  uploads: number;
  reads: number;
  bytesRead: number;
  /** The device holds this many tensors now. */
  tensors: number;
  /** Each network or encoder counts once, however many clients share it. */
  models: number;
}

/** The device has no memory for some work. Less of it at a time may fit. */
export class DeviceMemoryError extends Error {
  override name = "DeviceMemoryError";
}

export interface Backend extends Engine {
  /** The name of the GPU, or `cpu`. */
  readonly device: string;
  trainer: TrainerFactory;
  /** With `tfjs`, lets another thread use the device. That thread gives the channel's other end to `startBackend`. */
  addClient?(port: MessagePort): void;
  /** With `tfjs`, tells what all clients have asked of the device so far, and what it holds. */
  usage?(): Promise<DeviceUsage>;
}

export const nativeTrainer: TrainerFactory = (network, seed, encoder) =>
  new (core().Trainer)(network, { seed, kernels: chosenKernels(), halfPrecision: true, encoder });
