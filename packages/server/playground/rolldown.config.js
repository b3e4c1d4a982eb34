/** Joins the page's modules, and what they use of the packages, into one script: for a server, and for a static page. */
import { defineConfig } from "rolldown";

export default defineConfig(
  ["main", "static"].map((name) => ({
    input: `playground/${name}.ts`,
    platform: "browser",
    // Only the readers of files need these, and the page reads none.
    external: [/^node:/, "iconv-lite", "saxes"],
    resolve: { alias: { "csv-stringify/sync": "csv-stringify/browser/esm/sync" } },
    treeshake: { moduleSideEffects: (id) => id.includes("/playground/") },
    output: { file: `dist/playground/${name}.js`, minify: true },
  })),
);
