/** What this installation has, and what it would run on. */
import { availableParallelism } from "node:os";
import { startBackend } from "@hondo/models/internal/backends";
import { core } from "@hondo/native-cky";
import { loadFault } from "@hondo/native-cky/internal";
import { backendOf } from "./backend.js";
import type { Layer } from "./layers.js";
import { load, locate, SHIPPED } from "./load.js";

export interface Diagnosis {
  node: string;
  platform: string;
  cores: number;
  backend: string;
  /** The kernels that this processor runs, fastest first, or else why the addon does not load. */
  instructionSets: string[];
  addonFault?: string;
  tfjs?: string;
  models: ({ language: string } & ({ file: string; layers: readonly Layer[] } | { fault: string }))[];
}

export async function diagnose(): Promise<Diagnosis> {
  const addonFault = loadFault();
  const models = SHIPPED.map((language) =>
    load(language).then(
      ({ layers }) => ({ language, file: locate(language), layers }),
      (error: unknown) => ({ language, fault: (error as Error).message }),
    ),
  );
  return {
    node: process.version,
    platform: `${process.platform}-${process.arch}`,
    cores: availableParallelism(),
    backend: (await backendOf()).description,
    instructionSets: addonFault === undefined ? core().supportedKernels() : [],
    addonFault,
    tfjs: (await startBackend("tfjs"))?.description,
    models: await Promise.all(models),
  };
}
