/** The back ends: what runs the networks and the decoders, and what trains. */
import { core, engine, type Engine, type NetworkSpec, type Trainer } from "@hondo/native-cky";
import { analyserOn, chosenKernels, type TrainerEncoder } from "@hondo/native-cky/internal";
import { chooseLibrary } from "./tfjs/library.js";

export const BACKENDS = ["native", "wasm", "js", "tfjs"] as const;
export type BackendName = (typeof BACKENDS)[number];

export type TrainerFactory = (network: NetworkSpec, seed: number, encoder?: TrainerEncoder) => Trainer;

export interface Backend extends Engine {
  trainer: TrainerFactory;
  addClient?(port: import("node:worker_threads").MessagePort): void;
}

export const nativeTrainer: TrainerFactory = (network, seed, encoder) =>
  new (core().Trainer)(network, { seed, kernels: chosenKernels(), halfPrecision: true, encoder });

/** Only the networks go through TensorFlow.js. */
async function startTfjs(): Promise<Backend | undefined> {
  const [{ tfjsScorer }, { TfjsTrainer }, { TfjsTransformer }] = await Promise.all([
    import("./tfjs/scorer.js"),
    import("./tfjs/trainer.js"),
    import("./tfjs/transformer.js"),
  ]);
  const chosen = await chooseLibrary();
  return (
    chosen && {
      ...engine(),
      description: `tfjs (${chosen.name})`,
      requestScale: chosen.name === "wasm" ? 1 : 8,
      analyser: (network, parameters, hpsgParser) =>
        analyserOn(tfjsScorer(chosen.tf), engine(), network, parameters, hpsgParser),
      transformer: (spec, parameters) => new TfjsTransformer(chosen.tf, spec, parameters),
      trainer: (network, seed) => new TfjsTrainer(chosen.tf, network, seed),
    }
  );
}

let tfjs: Promise<Backend | undefined> | undefined;

/** Undefined for `tfjs` if none is installed. */
export async function startBackend(name: BackendName, _port?: unknown): Promise<Backend | undefined> {
  return name === "tfjs" ? await (tfjs ??= startTfjs()) : { ...engine(name), trainer: nativeTrainer };
}
