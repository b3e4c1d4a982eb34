/** All that passes between the device thread and its clients. A batch's ids go in, and what the decoders need comes out. */
import type { DeviceUsage } from "@hondo/inference";
import type { NetworkSpec, Shard, StepOptions, StoredParameter, TrainerState } from "@hondo/native-cky";
import type { ScorerInput } from "@hondo/native-cky/scoring";
import type { EncoderWeights, PieceIds, NetworkEncoder } from "@hondo/native-cky/transformer";

export interface DeviceInfo {
  /** This is `tfjs-node-gpu`, `tfjs-node` or `wasm`. */
  library: string;
  /** This is the GPU's name, or `cpu`. */
  device: string;
}

/** What a network reads of the encoder that has this key. */
export interface EncoderReference extends Pick<NetworkEncoder, "bands" | "centre" | "scale"> {
  key: string;
}

export interface NetworkWeights {
  network: NetworkSpec;
  parameters: StoredParameter[];
  encoder?: EncoderReference;
}

/** With `best`, only so many labels or heads of each row come back. `Encoding` in @hondo/native-cky explains each kind. */
export type Question =
  | { kind: "rows" }
  | { kind: "tokens"; head: string; best?: number }
  | { kind: "arcs"; head: string; best?: number }
  | { kind: "pairs"; head: string; best?: number; skipsFirst?: boolean }
  | { kind: "spans"; head: string; margin: number };

/** What a question is about, within its encoding. By default that is every sentence. */
export interface QuestionScope {
  sentences?: Int32Array;
  pairs?: Int32Array;
  paths?: Int32Array;
}

/** `places` has the labels, the heads or the spans that the values are for, unless all are given. */
export interface Scores {
  places: Int32Array;
  values: Float32Array;
}

export interface Answer extends Scores {
  /** Each sentence has so many of the places. */
  counts: Int32Array;
}

/** A model goes by a key of its content. An encoding or a trainer goes by a number that its client chooses. */
export interface DeviceCalls {
  describe(): DeviceInfo;
  usage(): DeviceUsage;
  /** Opens a model if the device has it already, which spares sending its weights. */
  share(key: string): boolean;
  openEncoder(encoder: EncoderWeights): void;
  openNetwork(key: string, weights: NetworkWeights): void;
  close(key: string): void;
  encode(id: number, key: string, input: ScorerInput): void;
  encodeLeaves(id: number, words: number, leaves: Int32Array, lengths: Int32Array): void;
  ask(encoding: number, question: Question, subject: QuestionScope): Promise<Answer>;
  /** Runs an encoder without a network, for `Offload.reader`. */
  read(key: string, lengths: Int32Array, pieces: PieceIds, bands: Int32Array[]): Promise<Answer>;
  startTrainer(id: number, network: NetworkSpec, seed: number, encoder?: EncoderReference): void;
  step(trainer: number, shards: Shard[], options: StepOptions): number;
  state(trainer: number): TrainerState;
  restore(trainer: number, state: TrainerState): void;
  /** Frees an encoding or a trainer. */
  release(id: number): void;
}

export interface Request<Name extends keyof DeviceCalls = keyof DeviceCalls> {
  /** A request without a number gets no reply. */
  call?: number;
  name: Name;
  args: Parameters<DeviceCalls[Name]>;
}

export interface Failure {
  name: string;
  message: string;
  isOutOfMemory: boolean;
}

export type Outcome = { result: unknown } | { failure: Failure };
export type Reply = { call: number } & Outcome;

/** What the device thread tells the thread that started it. `started` says whether it found a TensorFlow.js. */
export type Notice = { warning: string } | { started: boolean };
