/** The playground as a static page. It downloads a model, and parses in a worker. */
import { facts } from "@hondo/facts";
import { FACT_HEADERS, formatFacts } from "@hondo/facts/formats";
import { load, type BrowserParser } from "@hondo/pipeline/browser";
import { conlluWriter } from "@hondo/treebank";
import { showStatus, start } from "./page.js";
import type { Model, Request } from "./service.js";

const WASM = ["assets/hondo-relaxed.wasm", "assets/hondo.wasm"];

let current: { key: string; parser: Promise<BrowserParser> } | undefined;

function onProgress(stage: string, done: number): void {
  showStatus(done < 1 ? `Downloading ${stage}: ${Math.round(100 * done)}%` : "Parsing…");
}

/** Only one parser is open at a time, since each holds a model. One that failed to load is tried again. */
function parserFor({ model, parsers }: Request, sign: boolean): Promise<BrowserParser> {
  const key = JSON.stringify([model, parsers]);
  if (current?.key === key) return current.parser;
  current?.parser.then((old) => old.close()).catch(() => undefined);
  const parser = load(`models/${model}.safetensors`, { parsers, sign, onProgress, wasm: WASM });
  current = { key, parser };
  parser.catch(() => {
    if (current?.parser === parser) current = undefined;
  });
  return parser;
}

document.querySelector("a[href='openapi.json']")?.remove();
start({
  models: async (signal) => (await fetch("models/models.json", { signal })).json() as Promise<Model[]>,
  async parse(request, layers, signal) {
    const { sentences } = await (await parserFor(request, layers.includes("hpsg"))).parse(request.text, { signal });
    return { sentences, facts: layers.includes("srl") ? sentences.flatMap((sentence) => facts(sentence)) : [] };
  },
  written: (_request, sentences, output) =>
    Promise.resolve(
      output === "conllu"
        ? sentences.map(conlluWriter()).join("")
        : FACT_HEADERS["facts-csv"] +
            sentences.flatMap((sentence) => formatFacts(facts(sentence), sentence, "facts-csv")).join(""),
    ),
});
