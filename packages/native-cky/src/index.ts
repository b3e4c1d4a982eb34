/** Loads the addon, and gives it types. */
import { createRequire } from "node:module";
import type { Beam, ChartScores } from "./chart.js";
import type { Analyser, NetworkSpec, ParameterShape, StoredParameter, Trainer } from "./network.js";

export * from "./chart.js";
export * from "./network.js";

export interface Core {
  /** The kernel sets that this processor runs, fastest first. */
  supportedKernels(): string[];
  parametersOf(network: NetworkSpec): ParameterShape[];
  Analyser: new (network: NetworkSpec, parameters: StoredParameter[], kernels?: string) => Analyser;
  Trainer: new (network: NetworkSpec, options: { seed: number; kernels?: string; halfPrecision?: boolean }) => Trainer;
  /** `text` holds word ids, with -1 for a word outside the vocabulary. Resolves to [word][size]. */
  trainWordVectors(
    text: Int32Array,
    options: { words: number; size: number; epochs: number; seed: number },
  ): Promise<Float32Array>;
  /** Each node's governor in the best tree with one word under node 0. `scores` is [dependent][governor]. */
  spanningTree(scores: Float32Array): Int32Array;
  /** The best grammatical tree, as each phrase's rule and split, in preorder. Exact without a beam. */
  parseChart(traits: Uint8Array, scores: ChartScores, beam?: Beam): Int32Array;
}

let loaded: Core | undefined;

/** The native core, loaded on first use. */
export function core(): Core {
  try {
    return (loaded ??= createRequire(import.meta.url)("../build/Release/hondo.node") as Core);
  } catch (cause) {
    throw new Error(
      "Hondo's native addon did not load. Build it with `npm run build`, which needs CMake and a C++17 compiler.",
      { cause },
    );
  }
}
