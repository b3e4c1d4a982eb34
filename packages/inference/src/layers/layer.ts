/** A layer of analysis, as one record. The pipeline knows no more of any layer than this. */
import { OptionError } from "@hondo/io";
import type { ModelData } from "@hondo/models";
import type { Engine, HpsgParserSpec } from "@hondo/native-cky";
import type { Findings, NetworkRequest } from "../model.js";
import type { Batch } from "./batch.js";
import type { HeadPlan } from "./heads.js";

/** A layer at work. Its steps are called in this order, and each after those of the layers that it needs. */
export interface Stage {
  /** Token heads that are to be ranked in the batch's first analysis, since its own request rests on them. */
  rankedFirst?: readonly string[];
  /** Whether its reading departs from what the network says. Layers that need this one then get a request of their own. */
  amends?: boolean;
  /** Its part of the request to the network. It may rely on what the layers that it needs have decoded or amended. */
  request?(batch: Batch): NetworkRequest | undefined;
  /** Work in the core that follows the network's. Layers that need this one then get a request of their own. */
  decode?(batch: Batch, findings: Findings): Promise<void>;
  /** Adds the layer to the batch's sentences. If one sentence may take long, it heeds the batch's pacer. */
  read?(batch: Batch, findings: Findings): void | Promise<void>;
  /** Once every layer is read. */
  finish?(batch: Batch): void;
  /** About the time that it adds for a sentence, where that is much. Tagging and parsing a word take one. */
  costOf?(words: number): number;
  /** A decoder that the network's analyser is to be built with, and a key that tells it from the others. */
  hpsgParser?: { key: string; spec: () => HpsgParserSpec };
}

export interface LayerContext<Options> {
  data: ModelData;
  engine: Engine;
  options: Options;
  /** Off, the layer runs only because another needs it, and leaves nothing in the result. */
  isWanted: boolean;
}

export interface LayerDefinition<Name extends string = string, Options = object> {
  /** As in `--layers`. */
  name: Name;
  /** What it adds to the network in training. */
  heads: readonly HeadPlan[];
  isOffered(data: ModelData, options: Options): boolean;
  /** The names of the layers that it builds on. */
  needs(data: ModelData, options: Options): readonly string[];
  /** Throws an OptionError. It is called whether or not the layer runs. */
  check?(context: LayerContext<Options>): void;
  start(context: LayerContext<Options>): Stage;
}

/** The model lacks a linear part. */
export function lacking(part: string, kind: string): OptionError {
  return new OptionError(
    `this model has no ${part} ${kind}. Add one with: hondo train GOLD --base MODEL --parts ${part} --out NEW`,
  );
}

const parts = new WeakMap<ModelData["tensors"], Map<string, unknown>>();

/** What is built from a model's weights is immutable, so the parsers of one model build it once. */
export function shared<T>({ tensors }: ModelData, { description }: Engine, part: string, build: () => T): T {
  const name = `${description} ${part}`;
  const built = parts.get(tensors) ?? new Map<string, unknown>();
  parts.set(tensors, built);
  if (!built.has(name)) built.set(name, build());
  return built.get(name) as T;
}
