/** Joins all that a page needs into its script, and all that its worker needs into another. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig } from "rolldown";

const STAND_INS = fileURLToPath(new URL("src/browser/node-modules.ts", import.meta.url));

/** Whatever else of Node is imported must be shaken out with the code that uses it. */
const withoutNode = {
  name: "without-node",
  resolveId(id) {
    if (["node:crypto", "node:stream", "node:zlib", "iconv-lite"].includes(id)) return STAND_INS;
    if (/^csv-parse(?:\/sync)?$/.test(id)) return this.resolve(id.replace("csv-parse", "csv-parse/browser/esm"));
    return id.startsWith("node:") ? { id, external: true } : undefined;
  },
  generateBundle(_, bundle) {
    const left = Object.values(bundle).flatMap(({ imports = [] }) => imports);
    if (left.length > 0) this.error(`a browser has no ${left.join(", ")}`);
  },
};

/** The licences of the libraries that a bundle holds go into a file beside it. */
const licences = {
  name: "licences",
  generateBundle(_, bundle) {
    const [{ fileName, moduleIds }] = Object.values(bundle);
    const folders = new Set(moduleIds.flatMap((id) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(id) ?? []));
    const texts = [...folders].sort().map((folder) => {
      const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      const file = readdirSync(folder).find((one) => /^licen[cs]e/i.test(one));
      return `${name} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
    });
    this.emitFile({ type: "asset", fileName: `${fileName}.LICENSE.txt`, source: texts.join("\n\n") });
  },
};

const bundle = (input, file) => ({
  input,
  platform: "browser",
  plugins: [withoutNode, licences],
  // The stand-ins lack the functions that only write a model.
  shimMissingExports: true,
  onLog: (level, log, show) => log.code === "SHIMMED_EXPORT" || show(level, log),
  treeshake: { moduleSideEffects: false },
  output: { file, minify: true, codeSplitting: false },
});

export default defineConfig([
  bundle("src/browser/index.ts", "dist/browser/index.js"),
  bundle("src/browser/worker.ts", "dist/browser/hondo-worker.js"),
]);
