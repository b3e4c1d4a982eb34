/** Finds and loads the core's binaries: the addon, and the same code as WebAssembly. Each is loaded on first use. */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Core } from "./addon.js";
import type * as Wasm from "./browser.js";

const NOT_INSTALLED =
  "@hondo/native-cky is not installed where this program can find it. A bundle needs that package beside it.";
const REMEDY =
  "Build it with `npm rebuild @hondo/native-cky`, or in a checkout `npm run build`; that needs CMake and GCC or Clang.";

const required = (file: string): unknown => createRequire(import.meta.url)(file);

/** By its name, since a bundler may have moved this code. */
export function packageFolder(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve("@hondo/native-cky/package.json"));
  } catch {
    return undefined;
  }
}

/** A build from source comes first, and then the binary that the package was packed with. */
export const addonPlaces = (folder: string): [built: string, prebuilt: string] => [
  join(folder, "build/Release/hondo.node"),
  join(folder, `prebuilds/${process.platform}-${process.arch}/hondo.node`),
];

export const wasmPlace = (folder: string): string => join(folder, "wasm/hondo.wasm");

const causeOf = (error: unknown): string => (error as Error).message.split("\n")[0];

function loadAddon(folder: string): Core | string {
  let cause = `there is none for ${process.platform}-${process.arch}`;
  for (const place of addonPlaces(folder).filter(existsSync)) {
    try {
      return required(place) as Core;
    } catch (error) {
      cause = causeOf(error);
    }
  }
  return `Hondo's native addon did not load (${cause}). ${REMEDY}`;
}

/** With relaxed SIMD, if the engine has that. */
function loadWasm(folder: string): Core | string {
  if (!existsSync(wasmPlace(folder)))
    return "Hondo's WebAssembly is not built. In a checkout, run `npm run build:wasm`; that needs Emscripten.";
  let cause = "";
  for (const place of [join(folder, "wasm/hondo-relaxed.wasm"), wasmPlace(folder)]) {
    try {
      return (required(join(folder, "dist/internal/wasm.js")) as typeof Wasm).wasmCoreOf(readFileSync(place));
    } catch (error) {
      cause = causeOf(error);
    }
  }
  return `Hondo's WebAssembly did not load (${cause}).`;
}

const loaded: { native?: Core | string; wasm?: Core | string } = {};

/** The core, or else why it does not load, with the remedy. */
export function binary(name: "native" | "wasm"): Core | string {
  const load = (folder = packageFolder()): Core | string =>
    folder === undefined ? NOT_INSTALLED : (name === "native" ? loadAddon : loadWasm)(folder);
  return (loaded[name] ??= load());
}

export function loadFault(name: "native" | "wasm" = "native"): string | undefined {
  const found = binary(name);
  return typeof found === "string" ? found : undefined;
}

/** The native core, loaded on first use. */
export function core(): Core {
  const found = binary("native");
  if (typeof found === "string") throw Object.assign(new Error(found), { code: "HONDO_NO_ADDON" });
  return found;
}
