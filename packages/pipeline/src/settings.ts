/** Checks a caller's options against each other and against the model, and fills in the defaults. */
import { availableParallelism } from "node:os";
import { hasMaxentRoles, hasTransducer } from "@hondo/deep/internal";
import type { Grammar } from "@hondo/dependency";
import { hasTransitionParser } from "@hondo/dependency/internal";
import { CONTEXTS, HPSG_PARSERS, type HpsgParserChoice } from "@hondo/hpsg/internal";
import type { ModelData } from "@hondo/models/internal";
import type { Engine } from "@hondo/native-cky";
import {
  DEEP_PARSERS,
  DEP_PARSERS,
  LAYERS,
  OptionError,
  requireChoice,
  requireWhole,
  ROLE_LABELLERS,
  type Layer,
  type LoadOptions,
} from "./options.js";

export interface Settings {
  engine: Engine;
  layers: Layer[];
  threads: number;
  dep: (typeof DEP_PARSERS)[number];
  grammar?: Grammar;
  trace: boolean;
  deep: (typeof DEEP_PARSERS)[number];
  /** What labels roles, if they are wanted: the network, on HPSG leaves or on words, or maximum entropy. */
  roles?: "leaves" | "words" | "maxent";
  hpsg: HpsgParserChoice;
  sign: boolean;
  agreement: boolean;
}

const OFFERS: Record<Layer, (model: ModelData) => boolean> = {
  dep: ({ description: { labels } }) => "relation" in labels,
  hpsg: ({ description: { labels } }) => "category" in labels,
  srl: ({ description: { labels }, tensors }) => "role" in labels || "argument" in labels || hasMaxentRoles(tensors),
  deep: ({ tensors }) => hasTransducer(tensors),
  // It is made from Universal Dependencies, and from no other scheme.
  tesniere: ({ description: { labels } }) => labels.relation?.includes("nsubj") ?? false,
};

export function offeredLayers(model: ModelData): Layer[] {
  return LAYERS.filter((layer) => OFFERS[layer](model));
}

function chooseLayers(model: ModelData, wanted: readonly Layer[] | undefined): Layer[] {
  const offered = offeredLayers(model);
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

function lacking(part: string, kind: string): OptionError {
  return new OptionError(
    `this model has no ${part} ${kind}. Add one with: hondo train GOLD --base MODEL --parts ${part} --out NEW`,
  );
}

/** Options whose grammar, if the parser takes one, is compiled, and whose back end is started. */
export type ReadyOptions = Omit<LoadOptions, "grammar" | "backend"> & { grammar?: Grammar; engine: Engine };

export function settingsOf(model: ModelData, options: ReadyOptions): Settings {
  const {
    description: { labels },
    tensors,
  } = model;
  const {
    threads = Math.min(4, availableParallelism()),
    grammar,
    trace = false,
    sign = false,
    agreement = false,
  } = options;
  requireWhole("threads", threads, 1, 256);
  const { dep = "graph", srl, deep = "transducer" } = options.parsers ?? {};
  requireChoice("dependency parser", dep, DEP_PARSERS);
  requireChoice("deep parser", deep, DEEP_PARSERS);
  requireChoice("role labeller", srl, ROLE_LABELLERS);
  if ((dep === "transition" || dep === "beam") && !hasTransitionParser(tensors, dep)) throw lacking(dep, "parser");
  if (srl === "maxent" && !hasMaxentRoles(tensors)) throw lacking(srl, "role labeller");
  const layers = chooseLayers(model, options.layers);
  const hpsg = chooseHpsgParser(options);
  if ((sign || agreement || hpsg.trees > 1) && !layers.includes("hpsg"))
    throw new OptionError("signs, agreement and the best trees need the hpsg layer.");
  const network = "role" in labels ? "leaves" : "argument" in labels ? "words" : undefined;
  const roles = srl === "maxent" ? srl : (network ?? "maxent");
  return {
    engine: options.engine,
    layers,
    threads,
    dep,
    grammar,
    trace,
    deep,
    roles: layers.includes("srl") ? roles : undefined,
    hpsg,
    sign,
    agreement,
  };
}
