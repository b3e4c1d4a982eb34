/** The models that requests can name, and their parsers. A request never reaches the file system. */
import { OptionError, type Layer, type LoadOptions, type Parser } from "@hondo/pipeline";
import {
  DEP_PARSERS,
  HPSG_PARSERS,
  loadGrammar,
  locate,
  openModel,
  SHIPPED,
  type Grammar,
} from "@hondo/pipeline/internal";
import { LRUCache } from "lru-cache";
import type { PluginOptions } from "./settings.js";

export type Choice = Pick<LoadOptions, "layers" | "parsers" | "sign" | "agreement" | "nBest">;

export interface ModelCard {
  name: string;
  language: string;
  layers: readonly Layer[];
  parsers: { dep: string[]; hpsg: string[] };
}

type Open = Awaited<ReturnType<typeof openModel>>;

function isInstalled(language: string): boolean {
  try {
    return locate(language) !== "";
  } catch {
    return false;
  }
}

export class Registry {
  readonly cards: ModelCard[] = [];
  private readonly models = new Map<string, Open>();
  /** They share their model's weights, and each has its own batches. */
  private readonly parsers = new LRUCache<string, Promise<Parser>>({ max: 64 });

  private constructor(
    private readonly common: LoadOptions,
    private readonly grammar?: Grammar,
  ) {}

  static async open({ models, grammar, threads, backend, abbreviations }: PluginOptions): Promise<Registry> {
    const named = Object.entries(
      models ?? Object.fromEntries(SHIPPED.filter(isInstalled).map((language) => [language, language])),
    );
    if (named.length === 0) throw new OptionError("a server needs a model.");
    const registry = new Registry(
      { threads, backend, abbreviations },
      grammar === undefined ? undefined : await loadGrammar(grammar),
    );
    for (const [name, model] of named) await registry.add(name, model);
    return registry;
  }

  private async add(name: string, model: string): Promise<void> {
    if (!/^\w[\w.-]*$/.test(name))
      throw new OptionError(`"${name}" is no name for a model. Use letters, digits, dots and hyphens.`);
    this.models.set(name, await openModel(model));
    const { language, layers } = await this.parser(name, {});
    const dep = DEP_PARSERS.filter((parser) => layers.includes("dep") && (parser !== "hybrid" || this.grammar));
    this.cards.push({
      name,
      language,
      layers,
      parsers: { dep, hpsg: layers.includes("hpsg") ? [...HPSG_PARSERS] : [] },
    });
  }

  parser(
    name: string | undefined,
    { layers, parsers = {}, sign = false, agreement = false, nBest = 1 }: Choice,
  ): Promise<Parser> {
    const chosen = name ?? this.cards[0].name;
    const open = this.models.get(chosen);
    if (!open) throw new OptionError(`there is no such model. Choose from: ${[...this.models.keys()].join(", ")}.`);
    const { dep = "graph", srl, deep, hpsg = "chart", context, spanScores } = parsers;
    const key = JSON.stringify([
      chosen,
      layers?.toSorted(),
      dep,
      srl,
      deep,
      hpsg,
      context,
      spanScores,
      sign,
      agreement,
      nBest,
    ]);
    const grammar = dep === "rules" || dep === "hybrid" ? this.grammar : undefined;
    const parser = this.parsers.get(key) ?? open({ ...this.common, layers, parsers, sign, agreement, nBest, grammar });
    this.parsers.set(key, parser);
    return parser;
  }
}
