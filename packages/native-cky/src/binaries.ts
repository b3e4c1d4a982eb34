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

const requireFile = (file: string): unknown => createRequire(import.meta.url)(file);

/** The package is found by its name, since a bundler may have moved this code. */
export function packageFolder(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve("@hondo/native-cky/package.json"));
  } catch {
    return undefined;
  }
}

export const PLATFORM = `${process.platform}-${process.arch}`;

/** This optional package has a platform's prebuilt addon. */
export const platformPackage = (platform: string): string => `@hondo/native-${platform}`;

export const builtAddonPath = (folder: string): string => join(folder, "build/Release/hondo.node");

export const wasmPath = (folder: string): string => join(folder, "wasm/hondo.wasm");

const causeOf = (error: unknown): string => (error as Error).message.split("\n")[0];

/** A build from source comes first, and then the prebuilt addon. */
function loadAddon(folder: string): Core | string {
  let cause = `there is none for ${PLATFORM}`;
  for (const addon of [builtAddonPath(folder), platformPackage(PLATFORM)]) {
    try {
      return createRequire(join(folder, "package.json"))(addon) as Core;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") cause = causeOf(error);
    }
  }
  return `Hondo's native addon did not load (${cause}). ${REMEDY}`;
}

/** The build with relaxed SIMD is tried first, since it is faster where it loads. */
function loadWasm(folder: string): Core | string {
  if (!existsSync(wasmPath(folder)))
    return "Hondo's WebAssembly is not built. In a checkout, run `npm run build:wasm`; that needs Emscripten.";
  let cause = "";
  for (const path of [join(folder, "wasm/hondo-relaxed.wasm"), wasmPath(folder)]) {
    try {
      return (requireFile(join(folder, "dist/browser.js")) as typeof Wasm).wasmCoreOf(readFileSync(path));
    } catch (error) {
      cause = causeOf(error);
    }
  }
  return `Hondo's WebAssembly did not load (${cause}).`;
}

const loaded: { native?: Core | string; wasm?: Core | string } = {};

/** Returns the core, or else a message that says why it does not load and what to do. */
export function tryLoadCore(name: "native" | "wasm"): Core | string {
  if (loaded[name]) return loaded[name];
  const folder = packageFolder();
  return (loaded[name] = folder === undefined ? NOT_INSTALLED : (name === "native" ? loadAddon : loadWasm)(folder));
}

export function loadFault(name: "native" | "wasm" = "native"): string | undefined {
  const found = tryLoadCore(name);
  return typeof found === "string" ? found : undefined;
}

/** Returns the native core, which is loaded on first use. */
export function core(): Core {
  const found = tryLoadCore("native");
  if (typeof found === "string") throw Object.assign(new Error(found), { code: "HONDO_NO_ADDON" });
  return found;
}
