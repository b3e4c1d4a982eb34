/** Runs before the package is packed, and files the built addon under its platform. */
import { cpSync, existsSync } from "node:fs";
import { addonPlaces, packageFolder, wasmPlace } from "./binaries.js";

const folder = packageFolder() ?? ".";
cpSync(...addonPlaces(folder));
if (!existsSync(wasmPlace(folder)))
  console.error("The tarball will have no WebAssembly, and so none for browsers. Run `npm run build:wasm` first.");
