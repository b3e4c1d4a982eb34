/** Checks a caller's options against each other and against the model, and fills in the defaults. */
import { availableParallelism } from "node:os";
import { CONTEXTS, HPSG_PARSERS, type HpsgParserChoice } from "@hondo/hpsg/internal";
import type { Model } from "@hondo/models/internal";
import { LAYERS, OptionError, requireChoice, requireWhole, type Layer, type LoadOptions } from "./options.js";

export interface Settings {
  layers: Layer[];
  threads: number;
  hpsg: HpsgParserChoice;
  sign: boolean;
  agreement: boolean;
}

/** The head whose labels show that a model has the layer. */
const HEAD_OF: Record<Layer, string[]> = { dep: ["relation"], hpsg: ["category"], srl: ["role", "argument"] };

function chooseLayers(labels: Model["labels"], wanted: readonly Layer[] | undefined): Layer[] {
  const offered = LAYERS.filter((layer) => HEAD_OF[layer].some((head) => head in labels));
  if (typeof wanted === "string") throw new OptionError(`layers must be a list, such as ["dep"].`);
  for (const layer of wanted ?? []) requireChoice("layer", layer, offered);
  return offered.filter((layer) => wanted?.includes(layer) ?? true);
}

function chooseHpsgParser({
  parsers: { hpsg: name = "chart", context, spanScores } = {},
  nBest = 1,
}: LoadOptions): HpsgParserChoice {
  requireChoice("HPSG parser", name, HPSG_PARSERS);
  requireWhole("the number of best trees", nBest, 1, 64);
  const contexts = CONTEXTS[name];
  if (context !== undefined && !contexts) throw new OptionError("only the bilexical and mlp parsers take a context.");
  requireChoice(`${name} context`, context?.toString(), contexts?.map(String) ?? []);
  if (spanScores === false && name !== "supertag-cky")
    throw new OptionError("only the supertag-cky parser can do without span scores.");
  if (nBest > 1 && name !== "chart") throw new OptionError("only the chart parser gives its best trees.");
  return { name, context: context ?? contexts?.at(-1) ?? 0, spanScores: spanScores ?? true, trees: nBest };
}

export function settingsOf(labels: Model["labels"], options: LoadOptions): Settings {
  const { threads = Math.min(4, availableParallelism()), sign = false, agreement = false } = options;
  requireWhole("threads", threads, 1, 256);
  requireChoice("backend", options.backend, ["native"]);
  requireChoice("dependency parser", options.parsers?.dep, ["graph"]);
  const layers = chooseLayers(labels, options.layers);
  const hpsg = chooseHpsgParser(options);
  if ((sign || agreement || hpsg.trees > 1) && !layers.includes("hpsg"))
    throw new OptionError("signs, agreement and the best trees need the hpsg layer.");
  return { layers, threads, hpsg, sign, agreement };
}
