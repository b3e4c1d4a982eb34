/** Runs before the package is packed, and files the built addon under its platform. */
import { cpSync, existsSync } from "node:fs";
import { addonPaths, packageFolder, wasmPath } from "./binaries.js";

const folder = packageFolder() ?? ".";
cpSync(...addonPaths(folder));
if (!existsSync(wasmPath(folder)))
  console.error("The tarball will have no WebAssembly, and so none for browsers. Run `npm run build:wasm` first.");
