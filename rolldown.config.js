/** Joins a package's modules into a few files. Node takes a millisecond for each file that it imports. */
import { existsSync, readFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import { defineConfig } from "rolldown";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const exported = Object.values(exports).flatMap(
  (target) => /^\.\/dist\/(?!browser\/)(.*)\.js$/.exec(target.default)?.[1] ?? [],
);
/** These are run by their paths, so no package exports them. */
const SCRIPTS = ["install", "pack", "parse-worker"];
const ENTRIES = [...exported, ...SCRIPTS];

/** A user's bundler may turn the files into CommonJS, which has no `import.meta`. */
const eitherModuleKind = {
  name: "either-module-kind",
  renderChunk: (code) => code.replaceAll("Require(import.meta.url)", "Require(import.meta.url ?? __filename)"),
};

export default defineConfig({
  input: Object.fromEntries(ENTRIES.map((name) => [name, `./src/${name}.ts`]).filter(([, file]) => existsSync(file))),
  platform: "node",
  plugins: [eitherModuleKind],
  external: (id) => !id.startsWith(".") && !isAbsolute(id),
  output: { dir: "dist", cleanDir: true, chunkFileNames: "[name].part.js", minifyInternalExports: false },
});
