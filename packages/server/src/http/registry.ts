/** The models that requests can name, and their parsers. A request never reaches the file system. */
import { OptionError, type Layer, type LoadOptions } from "@hondo/pipeline";
import {
  Annotator,
  AUTO,
  createAutoParser,
  installedModels,
  DEP_PARSERS,
  HPSG_PARSERS,
  loadGrammar,
  openModel,
  threadsOf,
  type Grammar,
  type Open,
} from "@hondo/pipeline/internal";
import { LRUCache } from "lru-cache";
import { Scribes, type Writer } from "../threads/scribes.js";
import type { PluginOptions } from "./settings.js";

export type Choice = Pick<LoadOptions, "layers" | "parsers" | "sign" | "agreement" | "nBest">;

export interface ModelCard {
  name: string;
  language: string;
  layers: readonly Layer[];
  parsers: { dep: string[]; hpsg: string[] };
}

/** In characters. */
const LONGEST_MOVED = 100_000;

export class Registry {
  readonly cards: ModelCard[] = [];
  private readonly models = new Map<string, Open>();
  /** They share their model's weights, and all share the threads of one annotator. */
  private readonly writers = new LRUCache<string, Promise<Writer>>({ max: 64 });

  private constructor(
    private readonly common: LoadOptions,
    private readonly scribes: Scribes,
    private readonly grammar?: Grammar,
  ) {}

  static async open({ models, grammar, threads, backend, abbreviations }: PluginOptions): Promise<Registry> {
    const named = Object.entries(
      models ?? Object.fromEntries(installedModels().map((language) => [language, language])),
    );
    if (named.length === 0) throw new OptionError("a server needs a model.");
    const registry = new Registry(
      { threads, backend, abbreviations },
      new Scribes(threadsOf({ threads }), LONGEST_MOVED),
      grammar === undefined ? undefined : await loadGrammar(grammar),
    );
    const annotator = new Annotator(threadsOf({ threads }));
    for (const [name, model] of named) await registry.add(name, model, annotator);
    return registry;
  }

  private async add(name: string, model: string, annotator: Annotator): Promise<void> {
    if (!/^\w[\w.-]*$/.test(name))
      throw new OptionError(`"${name}" is no name for a model. Use letters, digits, dots and hyphens.`);
    this.models.set(name, await openModel(model, annotator, this.common));
    const { language, layers } = (await this.writer(name, {})).parser;
    const dep = DEP_PARSERS.filter((parser) => layers.includes("dep") && (parser !== "hybrid" || this.grammar));
    this.cards.push({
      name,
      language,
      layers,
      parsers: { dep, hpsg: layers.includes("hpsg") ? [...HPSG_PARSERS] : [] },
    });
  }

  /** Of the models for one language, the first is chosen. */
  private readonly openAuto: Open = (options) => {
    const firsts = this.cards.filter((card) => this.cards.find(({ language }) => language === card.language) === card);
    return createAutoParser(
      new Map(firsts.map(({ name, language }) => [language, this.models.get(name) as Open])),
      options,
    );
  };

  close(): Promise<void> {
    return this.scribes.close();
  }

  writer(
    name: string | undefined,
    { layers, parsers = {}, sign = false, agreement = false, nBest = 1 }: Choice,
  ): Promise<Writer> {
    const chosen = name ?? this.cards[0].name;
    const open = this.models.get(chosen) ?? (chosen === AUTO ? this.openAuto : undefined);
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
    const writer =
      this.writers.get(key) ??
      this.scribes.writerOf(open, { ...this.common, layers, parsers, sign, agreement, nBest, grammar });
    this.writers.set(key, writer);
    return writer;
  }
}
