/** What this installation has, and what it would run on. */
import { existsSync } from "node:fs";
import { readModel } from "@hondo/models";
import { core, loadFault } from "@hondo/native-cky";
import { backendOf, startBackend } from "./backend.js";
import type { Layer } from "./layers.js";
import { load } from "./load.js";
import { FAST_MODELS, installedModels, LARGE_MODELS, locate, SHIPPED_MODELS } from "./model-names.js";
import { encoderPackage } from "./optional-packages.js";
import { usableCores } from "./threads/cores.js";

export interface Diagnosis {
  node: string;
  platform: string;
  cores: number;
  backend: string;
  /** These are the kernels that this processor runs, fastest first. There are none if the addon does not load. */
  instructionSets: string[];
  addonFault?: string;
  wasmFault?: string;
  tfjs?: string;
  /** The name of the GPU that `tfjs` runs on, if it found one. */
  gpu?: string;
  models: ({ language: string } & ({ file: string; layers: readonly Layer[] } | { fault: string }))[];
  /** Only installed models are listed. `encoder` is the converted encoder's file, if it has been fetched. */
  largeModels: { name: string; file: string; encoder?: string }[];
}

async function largeModel(name: string): Promise<Diagnosis["largeModels"][number]> {
  const file = locate(name);
  const { pretrained } = (await readModel(file)).description;
  const encoder = pretrained && (await encoderPackage()).cachedEncoderPath(pretrained);
  return { name, file, ...(encoder !== undefined && existsSync(encoder) && { encoder }) };
}

export async function diagnose(): Promise<Diagnosis> {
  const addonFault = loadFault();
  const models = [...SHIPPED_MODELS, ...installedModels(FAST_MODELS)].map((language) =>
    load(language).then(
      ({ layers }) => ({ language, file: locate(language), layers }),
      (error: unknown) => ({ language, fault: (error as Error).message }),
    ),
  );
  const tfjs = await startBackend("tfjs");
  return {
    node: process.version,
    platform: `${process.platform}-${process.arch}`,
    cores: usableCores(),
    backend: (await backendOf()).description,
    instructionSets: addonFault === undefined ? core().supportedKernels() : [],
    addonFault,
    wasmFault: loadFault("wasm"),
    tfjs: tfjs?.description,
    gpu: tfjs?.device === "cpu" ? undefined : tfjs?.device,
    models: await Promise.all(models),
    largeModels: await Promise.all(installedModels(LARGE_MODELS).map(largeModel)),
  };
}
