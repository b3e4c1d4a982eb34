/** Starts the core as WebAssembly from its bytes. It needs nothing of Node, so browsers use it too. */
import { createNapiModule, loadNapiModuleSync } from "@emnapi/core";
import { getDefaultContext } from "@emnapi/runtime";
import type { Core } from "./addon.js";

interface Exports {
  memory: { buffer: ArrayBuffer };
  _initialize(): void;
}

/** It has all of the addon but the trainers. */
export function wasmCoreOf(bytes: Uint8Array): Core {
  const binding = createNapiModule({ context: getDefaultContext() });
  let exports: Exports;
  const writeTime = (_clock: number, _precision: bigint, at: number): number => {
    new DataView(exports.memory.buffer).setBigUint64(at, BigInt(Math.round(performance.now() * 1e6)), true);
    return 0;
  };
  const { env, napi, emnapi } = binding.imports as Record<string, object>;
  loadNapiModuleSync(binding, bytes, {
    overwriteImports: () => ({
      env: { ...env, ...napi, ...emnapi, emscripten_notify_memory_growth: () => undefined },
      wasi_snapshot_preview1: { clock_time_get: writeTime },
    }),
    beforeInit({ instance }: { instance: { exports: unknown } }) {
      exports = instance.exports as Exports;
      exports._initialize();
    },
  });
  return binding.exports as Core;
}
