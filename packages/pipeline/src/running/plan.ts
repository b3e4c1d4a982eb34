/** Decides which layers run for a caller's options, and in what order. */
import type { Grammar } from "@hondo/dependency";
import type { LayerContext, LayerDefinition, Stage } from "@hondo/inference";
import { requireChoice } from "@hondo/io";
import type { ModelData } from "@hondo/models";
import type { Engine } from "@hondo/native-cky";
import type { Term } from "@hondo/text";
import { LAYER_TABLE, LAYERS, type Layer } from "../layers.js";
import type { LoadOptions } from "../options.js";

/** A caller's options, with the grammar compiled and the lexicon read. */
export type LayerOptions = Omit<LoadOptions, "grammar" | "lexicon"> & { grammar?: Grammar; lexicon?: readonly Term[] };

export const LAYER_DEFINITIONS: readonly LayerDefinition<Layer, LayerOptions>[] = LAYER_TABLE;

export interface Step {
  stage: Stage;
  /** How many times the work has come back from the core before this layer can make its request. */
  round: number;
}

export const offeredLayers = (data: ModelData, options: LayerOptions = {}): Layer[] =>
  LAYER_DEFINITIONS.filter(
    (layer) =>
      layer.isAddedByUser?.(data, options) ||
      (layer.isOffered(data, options) && (data.description.layers?.includes(layer.name) ?? true)),
  ).map(({ name }) => name);

/** Checks the options, and starts the wanted layers and those that they need. Each step comes after those that it needs. */
export function planOf(data: ModelData, engine: Engine, options: LayerOptions): { layers: Layer[]; steps: Step[] } {
  const offered = offeredLayers(data, options);
  for (const layer of options.layers ?? []) requireChoice("layer", layer, offered);
  const { optionalLayers = [], omittedLayers = [] } = options;
  for (const layer of [...optionalLayers, ...omittedLayers]) requireChoice("layer", layer, LAYERS);
  const wanted = [...(options.layers ?? offered.filter((layer) => !omittedLayers.includes(layer))), ...optionalLayers];
  const layers = offered.filter((layer) => wanted.includes(layer));
  const contextOf = (name: Layer): LayerContext<LayerOptions> => ({
    data,
    engine,
    options,
    isWanted: layers.includes(name),
  });
  for (const definition of LAYER_DEFINITIONS) definition.check?.(contextOf(definition.name));

  const steps = new Map<string, Step>();
  function stepOf(name: string): Step {
    const started = steps.get(name);
    if (started) return started;
    const definition = LAYER_DEFINITIONS.find((layer) => layer.name === name);
    if (!definition) throw new RangeError(`a layer needs "${name}", which is no layer`);
    const rounds = definition
      .needs(data, options)
      .map(stepOf)
      .map(({ stage, round }) => (stage.decode || stage.amends ? round + 1 : round));
    const step = { stage: definition.start(contextOf(definition.name)), round: Math.max(0, ...rounds) };
    steps.set(name, step);
    return step;
  }
  layers.forEach(stepOf);
  return { layers, steps: [...steps.values()] };
}
