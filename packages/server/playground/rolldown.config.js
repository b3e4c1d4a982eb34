/** Joins the page's modules, and what they use of the packages, into one script. */
import { defineConfig } from "rolldown";

export default defineConfig({
  input: "playground/main.ts",
  platform: "browser",
  // Only the readers of files need these, and the page reads none.
  external: [/^node:/, "iconv-lite", "saxes"],
  treeshake: { moduleSideEffects: false },
  output: { file: "dist/playground/main.js", minify: true },
});
