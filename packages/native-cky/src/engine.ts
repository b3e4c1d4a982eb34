/** All that parsing computes, behind one interface: by the C++ core, or by its twins in TypeScript. */
import type { Analyser, HpsgParserSpec } from "./analysis.js";
import { binary, core, loadFault } from "./binaries.js";
import { compiledEngine } from "./compiled-engine.js";
import type { Decoders } from "./decoder-types.js";
import { JAVASCRIPT_ENGINE } from "./javascript-engine.js";
import type { Classifier, LinearModel } from "./linear.js";
import type { NetworkSpec, StoredParameter } from "./network.js";
import type { RuleMatcher, RuleProgram } from "./rule-matcher.js";
import type { EncoderWeights, PieceIds, ReadEncoder, Transformer, TransformerSpec } from "./transformer.js";
import type { TransitionParser, TransitionSpec } from "./transitions/search.js";
import type { Solver } from "./unifier.js";

/** Runs networks apart from the core, such as on a GPU. */
export interface Offload {
  /** A network with a context comes with its encoder, and has its adapters among its parameters. */
  analyser(
    network: NetworkSpec,
    parameters: StoredParameter[],
    options: { encoder?: ReadEncoder; hpsgParser?: HpsgParserSpec },
  ): Analyser;
  /** Resolves to [row][band][width]: the mean, over the row's pieces, of the sum of the band's states. */
  reader(
    encoder: EncoderWeights,
  ): (lengths: Int32Array, pieces: PieceIds, bands: Int32Array[]) => Promise<Float32Array>;
}

export interface Engine extends Decoders {
  /** What runs everything but the network. */
  readonly name: "native" | "wasm" | "js";
  /** What runs the network, such as `native (avx2)`. */
  readonly description: string;
  /** The name of the GPU that runs the network, or `cpu`, which is the default. */
  readonly device?: string;
  /** What takes the larger networks off the core, if anything does. */
  readonly offload?: Offload;
  /** Whether an analysis runs on the event loop, from its start to its end. */
  holdsThread?: boolean;
  /** How many times the usual work a request should hold, where each operation has a price of its own. */
  readonly requestScale?: number;
  analyser(network: NetworkSpec, parameters: StoredParameter[], hpsgParser?: HpsgParserSpec): Analyser;
  /** A pretrained encoder has no twin. */
  transformer?(spec: TransformerSpec, parameters: StoredParameter[]): Transformer;
  classifier(model: LinearModel): Classifier;
  transitionParser(spec: TransitionSpec, model: LinearModel): TransitionParser;
  ruleMatcher(program: RuleProgram): RuleMatcher;
  solve: Solver;
}

/** The fastest set that the processor runs, unless `HONDO_KERNELS` names another. */
export function chosenKernels(): string {
  const supported = core().supportedKernels();
  const kernels = process.env.HONDO_KERNELS || supported[0];
  if (!supported.includes(kernels))
    throw new RangeError(
      `HONDO_KERNELS: this processor has no "${kernels}" kernels. Choose from: ${supported.join(", ")}.`,
    );
  return kernels;
}

function wasmEngine(): Engine {
  const found = binary("wasm");
  if (typeof found === "string") throw new RangeError(found);
  return compiledEngine("wasm", found);
}

function fastestEngine(): Engine {
  const fault = loadFault();
  if (fault === undefined) return compiledEngine("native", core(), chosenKernels());
  const hasWasm = loadFault("wasm") === undefined;
  const fallback = hasWasm ? "as WebAssembly, which is slower" : "in JavaScript, which is far slower";
  process.emitWarning(`${fault} Until then Hondo runs ${fallback}.`, "HondoWarning");
  return hasWasm ? engine("wasm") : JAVASCRIPT_ENGINE;
}

const started: Partial<Record<Engine["name"], Engine>> = {};

/** If the addon does not load, `native` says so once, and gives WebAssembly, or else the twins. */
export function engine(name: Engine["name"] = "native"): Engine {
  if (name === "js") return JAVASCRIPT_ENGINE;
  return name === "wasm" ? (started.wasm ??= wasmEngine()) : (started.native ??= fastestEngine());
}

/** A thread that does nothing but parse runs the core itself, and needs no second one. */
export function workAlone(alone: boolean): void {
  if ((!alone && !started.native) || loadFault() !== undefined) return;
  core().workAlone(alone);
  engine().holdsThread = alone;
}
