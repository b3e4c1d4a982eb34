/** The playground as a static page. It downloads a model, and parses in a worker. */
import { load, type BrowserParser } from "@hondo/pipeline/browser";
import { start } from "./page.js";
import type { Model, Request } from "./service.js";
import { showStatus } from "./status.js";

const WASM = ["assets/hondo-relaxed.wasm", "assets/hondo.wasm"];

let current: { key: string; parser: Promise<BrowserParser> } | undefined;

function onProgress(stage: string, done: number): void {
  showStatus(done < 1 ? `Downloading ${stage}: ${Math.round(100 * done)}%` : "Parsing…");
}

/** Only one parser is open at a time, since each holds a model. One that failed to load is tried again. */
function parserFor({ model, parsers }: Request): Promise<BrowserParser> {
  const key = JSON.stringify([model, parsers]);
  if (current?.key === key) return current.parser;
  current?.parser.then((old) => old.close()).catch(() => undefined);
  const parser = load(`models/${model}.safetensors`, { parsers, onProgress, wasm: WASM });
  current = { key, parser };
  parser.catch(() => {
    if (current?.parser === parser) current = undefined;
  });
  return parser;
}

document.querySelector("a[href='openapi.json']")?.remove();
start({
  models: async (signal) => (await fetch("models/models.json", { signal })).json() as Promise<Model[]>,
  parse: async (request, signal) => (await parserFor(request)).parse(request.text, { signal }),
});
