/** Suits V8 to a process that does nothing but parse. */
import { setFlagsFromString } from "node:v8";

/**
 * A full collection also drops the compiled code of inner functions, so it must be rare: objects stay young, where most
 * die. By default, though, garbage would grow to four times what is live.
 */
const COLLECTOR = "--heap-growing-percent=120 --no-allocation-site-pretenuring --semi-space-growth-factor=16";

/** Node 20's only optimiser is its slowest, and would take a third of the time. Later ones lack some of these flags. */
const COMPILER =
  "--interrupt-budget=400000 --max-inlined-bytecode-size=90 --max-inlined-bytecode-size-cumulative=150 --no-turbo-loop-peeling";

const version = parseInt(process.versions.v8);

/** Node 20 has this behind a flag, and later ones have it anyway. */
export function allowRelaxedSimd(): void {
  if (version === 11) setFlagsFromString("--experimental-wasm-relaxed-simd");
}

/** A server runs for long enough to repay all that the optimiser can do. */
export function tuneV8(kind: "job" | "server" = "job"): void {
  allowRelaxedSimd();
  // V8 complains of a flag that it does not know.
  if (version <= 13) setFlagsFromString(COLLECTOR);
  if (version === 11 && kind === "job") setFlagsFromString(COMPILER);
}
