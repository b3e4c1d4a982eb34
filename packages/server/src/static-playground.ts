/** Usage: static-playground.js FOLDER [LANGUAGE…]. Writes the playground as files that any web server can serve. */
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { OptionError, requireChoice } from "@hondo/io";
import { installedModels, locate, SHIPPED_MODELS } from "@hondo/pipeline/host";
import { ModelRegistry } from "./http/registry.js";

const pathOf = (specifier: string): string => fileURLToPath(import.meta.resolve(specifier));

async function build(folder: string, languages: readonly string[]): Promise<void> {
  for (const language of languages) requireChoice("language", language, SHIPPED_MODELS);
  const wasm = pathOf("@hondo/native-cky/wasm");
  if (!existsSync(wasm)) throw new OptionError("the page needs WebAssembly. Run `npm run build:wasm` first.");
  const worker = join(dirname(pathOf("@hondo/pipeline/browser")), "hondo-worker.js");
  const files = {
    "index.html": pathOf("../playground/index.html"),
    "assets/style.css": pathOf("../playground/style.css"),
    "assets/main.js": pathOf("./playground/static.js"),
    "assets/hondo-worker.js": worker,
    "assets/hondo-worker.js.LICENSE.txt": `${worker}.LICENSE.txt`,
    "assets/hondo.wasm": wasm,
    "assets/hondo-relaxed.wasm": pathOf("@hondo/native-cky/wasm/relaxed"),
  };
  for (const [name, from] of Object.entries(files)) cpSync(from, join(folder, name));
  for (const language of languages) {
    cpSync(locate(language), join(folder, `models/${language}.safetensors`));
    cpSync(join(dirname(locate(language)), "NOTICE"), join(folder, `models/${language}.NOTICE`));
  }
  const { cards } = await ModelRegistry.open({ models: Object.fromEntries(languages.map((code) => [code, code])) });
  for (const { parsers } of cards) parsers.dep = parsers.dep.filter((name) => name !== "rules");
  writeFileSync(join(folder, "models/models.json"), JSON.stringify(cards));
}

const [folder = "", ...languages] = process.argv.slice(2);
try {
  if (folder === "") throw new OptionError("give a folder, as in: npm run build:playground -- site es en");
  await build(resolve(process.env.INIT_CWD ?? "", folder), languages.length > 0 ? languages : installedModels());
} catch (error) {
  console.error(`hondo: ${(error as Error).message}`);
  process.exitCode = 1;
}
