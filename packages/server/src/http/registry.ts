/** The models that requests can name, and their parsers. A request never reaches the file system. */
import { OptionError } from "@hondo/io";
import type { Layer, LoadOptions } from "@hondo/pipeline";
import {
  AUTO,
  installedModels,
  layersFor,
  openGrammar,
  openLexicon,
  openModels,
  openPipeline,
  parsersOf,
  schedulerOf,
  type ModelSet,
  type Pipeline,
  type Scheduler,
} from "@hondo/pipeline/host";
import { LRUCache } from "lru-cache";
import type { PluginOptions } from "./settings.js";

/** The options of a request that decide which pipeline it gets. */
interface Choice extends Pick<LoadOptions, "layers" | "parsers" | "sign" | "agreement" | "nBest" | "locale" | "today"> {
  model?: string;
  output?: string;
}

export interface ModelCard {
  name: string;
  language: string;
  /** This is `cpu`, or the name of the GPU. */
  device: string;
  layers: readonly Layer[];
  parsers: { dep: string[]; hpsg: string[] };
}

export class ModelRegistry {
  readonly cards: ModelCard[] = [];
  private readonly models = new Map<string, ModelSet>();
  /** The pipelines share their model's weights, and the threads of one scheduler. */
  private readonly pipelines = new LRUCache<string, Promise<Pipeline>>({ max: 64 });

  private constructor(
    private readonly common: LoadOptions,
    private readonly scheduler: Scheduler,
    private readonly grammar?: LoadOptions["grammar"],
  ) {}

  static async open(options: PluginOptions): Promise<ModelRegistry> {
    const { models, grammar, threads, backend, abbreviations, lexicon, locale, today } = options;
    const named = Object.entries(
      models ?? Object.fromEntries(installedModels().map((language) => [language, language])),
    );
    if (named.length === 0) throw new OptionError("a server needs a model.");
    const registry = new ModelRegistry(
      { backend, abbreviations, lexicon: await openLexicon({ lexicon }), locale, today },
      schedulerOf(threads),
      await openGrammar(grammar),
    );
    for (const [name, model] of named) await registry.add(name, model);
    return registry;
  }

  private async add(name: string, model: string): Promise<void> {
    if (!/^\w[\w.-]*$/.test(name))
      throw new OptionError(`"${name}" is no name for a model. Use letters, digits, dots and hyphens.`);
    const set = await openModels(model, this.common);
    this.models.set(name, set);
    const { language, device, layers } = await this.pipeline({ model: name });
    const [openFirst] = set.models.values();
    const parsers = parsersOf((await openFirst()).data, layers, this.grammar !== undefined);
    this.cards.push({ name, language, device, layers, parsers });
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

  pipeline(choice: Choice): Promise<Pipeline> {
    const {
      model = this.cards[0].name,
      output = "json",
      parsers = {},
      sign = false,
      agreement = false,
      nBest = 1,
      locale = this.common.locale,
      today = this.common.today,
    } = choice;
    if (!this.models.has(model) && model !== AUTO)
      throw new OptionError(`there is no such model. Choose from: ${[...this.models.keys()].join(", ")}.`);
    const { layers, ...implied } = layersFor(output, choice.layers);
    // A request that names a default parser shares its pipeline with one that names none.
    const named = { dep: "graph", hpsg: "chart", ...parsers };
    const key = JSON.stringify([model, layers?.toSorted(), implied, named, sign, agreement, nBest, locale, today]);
    const known = this.pipelines.get(key);
    if (known) return known;
    const grammar = parsers.dep === "rules" || parsers.dep === "hybrid" ? this.grammar : undefined;
    const options = { ...this.common, layers, ...implied, parsers, sign, agreement, nBest, locale, today, grammar };
    const pipeline = openPipeline(this.models.get(model) ?? this.modelsForAuto(), options, this.scheduler);
    this.pipelines.set(key, pipeline);
    return pipeline;
  }
}
