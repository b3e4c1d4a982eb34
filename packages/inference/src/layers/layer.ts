/** A layer of analysis, as one record. The pipeline knows no more of any layer than this. */
import { OptionError } from "@hondo/io";
import type { ModelData } from "@hondo/models";
import type { Engine, HpsgParserSpec } from "@hondo/native-cky";
import type { NetworkAnswer, NetworkRequest } from "../model.js";
import type { Batch } from "./batch.js";
import type { HeadPlan } from "./heads.js";

/** A layer at work. Its steps are called in this order, and each after those of the layers that it needs. */
export interface Stage {
  /** The batch's first analysis ranks these token heads, because the layer's own request depends on them. */
  rankedFirst?: readonly string[];
  /** Whether passes change the network's answer. Layers that need this one must then wait for a later request. */
  amends?: boolean;
  /** Whether `decode` asks the batch for the vectors of its words, or over a pretrained encoder for their context. */
  readsVectors?: boolean;
  /** Gives the layer's part of the request to the network. It may rely on the results of the layers that it needs. */
  request?(batch: Batch): NetworkRequest | undefined;
  /** Does more work in the core after the network. Layers that need this one must then wait for a later request. */
  decode?(batch: Batch, findings: NetworkAnswer): Promise<void>;
  /** Adds the layer to the batch's sentences. If one sentence may take long, it heeds the batch's pacer. */
  read?(batch: Batch, findings: NetworkAnswer): void | Promise<void>;
  /** Runs once every layer has been read. */
  finish?(batch: Batch): void;
  /** A slow layer estimates its time for a sentence. The unit is the time to tag and parse one word. */
  costOf?(words: number): number;
  /** A decoder that the network's analyser is to be built with, and a key that tells it from the others. */
  hpsgParser?: { key: string; spec: () => HpsgParserSpec };
}

export interface LayerContext<Options> {
  data: ModelData;
  engine: Engine;
  options: Options;
  /** A layer that is not wanted runs only because another needs it, and leaves nothing in the result. */
  isWanted: boolean;
}

export interface LayerDefinition<Name extends string = string, Options = object> {
  /** Users give this name in `--layers`. */
  name: Name;
  /** Training adds these heads to the network. */
  heads: readonly HeadPlan[];
  isOffered(data: ModelData, options: Options): boolean;
  /** Whether the user has brought what it needs, so that even a model without the layer offers it. */
  isAddedByUser?(data: ModelData, options: Options): boolean;
  /** The names of the layers that it builds on. */
  needs(data: ModelData, options: Options): readonly string[];
  /** Throws an OptionError for a wrong option. It is called whether or not the layer runs. */
  check?(context: LayerContext<Options>): void;
  start(context: LayerContext<Options>): Stage;
}

/** Makes the error for a model that lacks a linear part, such as the beam parser. */
export function missingPartError(part: string, kind: string): OptionError {
  return new OptionError(
    `this model has no ${part} ${kind}. Add one with: hondo train GOLD --base MODEL --parts ${part} --out NEW`,
  );
}

const parts = new WeakMap<ModelData["tensors"], Map<string, unknown>>();

/** What is built from a model's weights is immutable, so the parsers of one model build it once. */
export function buildOnce<T>({ tensors }: ModelData, { description }: Engine, part: string, build: () => T): T {
  const name = `${description} ${part}`;
  const built = parts.get(tensors) ?? new Map<string, unknown>();
  parts.set(tensors, built);
  if (!built.has(name)) built.set(name, build());
  return built.get(name) as T;
}
