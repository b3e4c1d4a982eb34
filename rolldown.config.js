/** Joins a package's modules into a few files. Node takes a millisecond for each file that it imports. */
import { existsSync } from "node:fs";
import { isAbsolute } from "node:path";
import { defineConfig } from "rolldown";

const ENTRIES = ["index", "internal", "install", "prepack", "bench/probe"];

export default defineConfig({
  input: ENTRIES.map((name) => `./src/${name}.ts`).filter((file) => existsSync(file)),
  platform: "node",
  external: (id) => !id.startsWith(".") && !isAbsolute(id),
  output: { dir: "dist", cleanDir: true, chunkFileNames: "[name].part.js", minifyInternalExports: false },
});
