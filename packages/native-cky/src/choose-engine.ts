/** Starts the engine that is asked for, or else the fastest one that loads. */
import { tryLoadCore, core, loadFault } from "./binaries.js";
import { compiledEngine } from "./compiled-engine.js";
import type { Engine } from "./engine.js";
import { JAVASCRIPT_ENGINE } from "./javascript-engine.js";

/** Returns the fastest set that the processor runs, unless `HONDO_KERNELS` names another. */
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
  const found = tryLoadCore("wasm");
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

/** A thread that does nothing but parse can run the core itself, which spares it a second thread. */
export function runOnThisThread(enabled: boolean): void {
  if ((!enabled && !started.native) || loadFault() !== undefined) return;
  core().runOnThisThread(enabled);
  engine().holdsThread = enabled;
}
