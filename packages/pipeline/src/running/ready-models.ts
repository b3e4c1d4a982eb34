/** The models of one parser, started with its options: a single one, or with `auto` one for each language. */
import type { Stage } from "@hondo/inference";
import { DataError, OptionError } from "@hondo/io";
import type { ModelData } from "@hondo/models";
import type { Engine } from "@hondo/native-cky";
import { Segmenter } from "@hondo/text";
import type { LayerOptions } from "./plan.js";
import { Stages } from "./stages.js";

/** Options whose grammar, if the parser takes one, is compiled, and whose back end is started. */
export interface ReadyOptions extends LayerOptions {
  engine: Engine;
  /** This stage runs after the others of the first request to the network, or after all if it reads the vectors. */
  observer?: Stage;
}

export interface ReadyModel {
  stages: Stages;
  segmenter: Segmenter;
  options: ReadyOptions;
}

export interface ReadyModels {
  /** With `auto`, this model takes the texts that show no language. */
  first: ReadyModel;
  /** A language's model is started when a text first needs it. */
  auto?: { languages: string[]; modelFor(language: string): Promise<ReadyModel> };
}

/** Errors call the model by the name `file`. */
export function startModel(data: ModelData, options: ReadyOptions, file?: string): ReadyModel {
  try {
    const stages = new Stages(data, options.engine, options);
    return { stages, segmenter: new Segmenter(stages.model.tokeniser, options), options };
  } catch (error) {
    throw error instanceof OptionError
      ? error
      : new DataError(`the model is not valid: ${(error as Error).message}`, { file });
  }
}

export const modelFor = ({ first, auto }: ReadyModels, language?: string): ReadyModel | Promise<ReadyModel> =>
  auto && language !== undefined ? auto.modelFor(language) : first;
