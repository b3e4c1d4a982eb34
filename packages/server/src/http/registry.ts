/** The models that requests can name, and their parsers. A request never reaches the file system. */
import { DEP_PARSERS, loadGrammar, type Grammar } from "@hondo/dependency";
import { HPSG_PARSERS } from "@hondo/hpsg";
import { OptionError } from "@hondo/io";
import type { Layer, LoadOptions } from "@hondo/pipeline";
import {
  AUTO,
  installedModels,
  openModels,
  openPipeline,
  schedulerOf,
  type ModelSet,
  type Pipeline,
  type Scheduler,
} from "@hondo/pipeline/host";
import { LRUCache } from "lru-cache";
import type { PluginOptions } from "./settings.js";

export type Choice = Pick<LoadOptions, "layers" | "parsers" | "sign" | "agreement" | "nBest">;

export interface ModelCard {
  name: string;
  language: string;
  /** `cpu`, or the name of the GPU. */
  device: string;
  layers: readonly Layer[];
  parsers: { dep: string[]; hpsg: string[] };
}

export class Registry {
  readonly cards: ModelCard[] = [];
  private readonly models = new Map<string, ModelSet>();
  /** They share their model's weights, and all share the threads of one scheduler. */
  private readonly pipelines = new LRUCache<string, Promise<Pipeline>>({ max: 64 });

  private constructor(
    private readonly common: LoadOptions,
    private readonly scheduler: Scheduler,
    private readonly grammar?: Grammar,
  ) {}

  static async open({ models, grammar, threads, backend, abbreviations }: PluginOptions): Promise<Registry> {
    const named = Object.entries(
      models ?? Object.fromEntries(installedModels().map((language) => [language, language])),
    );
    if (named.length === 0) throw new OptionError("a server needs a model.");
    const registry = new Registry(
      { backend, abbreviations },
      schedulerOf(threads),
      grammar === undefined ? undefined : await loadGrammar(grammar),
    );
    for (const [name, model] of named) await registry.add(name, model);
    return registry;
  }

  private async add(name: string, model: string): Promise<void> {
    if (!/^\w[\w.-]*$/.test(name))
      throw new OptionError(`"${name}" is no name for a model. Use letters, digits, dots and hyphens.`);
    this.models.set(name, await openModels(model, this.common));
    const { language, device, layers } = await this.pipeline(name, {});
    const dep = DEP_PARSERS.filter((parser) => layers.includes("dep") && (parser !== "hybrid" || this.grammar));
    this.cards.push({
      name,
      language,
      device,
      layers,
      parsers: { dep, hpsg: layers.includes("hpsg") ? [...HPSG_PARSERS] : [] },
    });
  }

  /** Of the models for one language, the first is chosen. */
  private modelsForAuto(): ModelSet {
    const all = [...this.models.values()].flatMap(({ models }) => [...models]);
    const firsts = all.filter(([language], i) => all.findIndex(([other]) => other === language) === i);
    return { isAuto: true, models: new Map(firsts) };
  }

  close(): Promise<void> {
    return this.scheduler.close();
  }

  pipeline(
    name: string | undefined,
    { layers, parsers = {}, sign = false, agreement = false, nBest = 1 }: Choice,
  ): Promise<Pipeline> {
    const chosen = name ?? this.cards[0].name;
    if (!this.models.has(chosen) && chosen !== AUTO)
      throw new OptionError(`there is no such model. Choose from: ${[...this.models.keys()].join(", ")}.`);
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
    const options = { ...this.common, layers, parsers, sign, agreement, nBest, grammar };
    const pipeline =
      this.pipelines.get(key) ?? openPipeline(this.models.get(chosen) ?? this.modelsForAuto(), options, this.scheduler);
    this.pipelines.set(key, pipeline);
    return pipeline;
  }
}
