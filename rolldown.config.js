/** Joins a package's modules into a few files. Node takes a millisecond for each file that it imports. */
import { existsSync, readdirSync } from "node:fs";
import { isAbsolute } from "node:path";
import { defineConfig } from "rolldown";

const named = existsSync("src/internal")
  ? readdirSync("src/internal").map((file) => `internal/${file.slice(0, -3)}`)
  : [];
const ENTRIES = ["index", "internal", ...named, "install", "prepack"];

export default defineConfig({
  input: Object.fromEntries(ENTRIES.map((name) => [name, `./src/${name}.ts`]).filter(([, file]) => existsSync(file))),
  platform: "node",
  external: (id) => !id.startsWith(".") && !isAbsolute(id),
  output: { dir: "dist", cleanDir: true, chunkFileNames: "[name].part.js", minifyInternalExports: false },
});
