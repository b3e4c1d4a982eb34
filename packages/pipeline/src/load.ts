/** Finds a model by its language or its path, and makes a parser of it. */
import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { DataError, OptionError, requireWhole } from "@hondo/io";
import { modelOf, readModel, type ModelData } from "@hondo/models";
import { backendOf } from "./backend.js";
import type { Layer, SentenceWith } from "./layers.js";
import { bytesOf, type ModelSource } from "./model-bytes.js";
import { givenGrammar, once, startModels, type ModelSet, type OpenModel } from "./model-set.js";
import { checkLoadOptions, withoutNulls } from "./option-schemas.js";
import type { LoadOptions } from "./options.js";
import { encoderFor, withEncoder, type EncoderOptions } from "./pretrained.js";
import { AUTO } from "./running/auto.js";
import { parserOn, type Parser } from "./running/parser.js";
import { Pipeline } from "./running/pipeline.js";
import { Scheduler } from "./running/scheduler.js";
import { usableCores } from "./threads/cores.js";
import { startPool } from "./threads/pool.js";
import { offerToWorkers } from "./threads/sharing.js";

export const SHIPPED = ["es", "en", "pt", "zh"];
export const LARGE = SHIPPED.map((language) => `${language}-large`);
export const FAST = ["es-fast"];

const NAMED = [...LARGE, ...FAST];

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;

export function locate(model: string): string {
  // A file that is named like one of those is read, as any other file is.
  if (!/^[a-z]{2,3}$/.test(model) && !(NAMED.includes(model) && !isFile(model))) {
    if (!existsSync(model)) throw new DataError("there is no such model file.", { file: model });
    return model;
  }
  try {
    return createRequire(import.meta.url).resolve(`@hondo/model-${model}/model`);
  } catch {
    throw new OptionError(
      [...SHIPPED, ...NAMED].includes(model)
        ? `the model for "${model}" is not installed. Install it with: npm install @hondo/model-${model}`
        : `no model is installed for "${model}". Hondo ships ${SHIPPED.join(", ")}, each to install as in: npm install @hondo/model-en. Make another with hondo train, and give its path, as in ./${model}.`,
    );
  }
}

/** A file of that name is a model like any other. */
export const isAuto = (model: string): boolean => model === AUTO && !isFile(model);

/** The shipped models that are there. */
export function installedModels(names = SHIPPED): string[] {
  return names.filter((name) => {
    try {
      return locate(name) !== "";
    } catch {
      return false;
    }
  });
}

const MOST_THREADS = 256;
/** A program that uses the library has work of its own, and may be one of many on its machine. */
const MOST_LIBRARY_THREADS = 4;

/** By default it has all the cores that the process may use. Parsers that share it also share its threads. */
export function schedulerOf(threads = Math.min(MOST_THREADS, usableCores())): Scheduler {
  requireWhole("threads", threads, 1, MOST_THREADS);
  return new Scheduler(threads, (models) => startPool(models, threads));
}

/** A path too may come as a URL or as bytes, but those never hold a zero. */
function isPath(model: ModelSource): boolean {
  if (model instanceof ArrayBuffer) return false;
  return model instanceof Uint8Array ? !model.includes(0) : !/^https?:\/\//.test(String(model));
}

async function readSource(model: ModelSource, options?: EncoderOptions): Promise<{ data: ModelData; file: string }> {
  if (isPath(model)) {
    const file = locate(model as string);
    return { data: await readModel(file), file };
  }
  const { bytes, file } = await bytesOf(model, options?.onProgress);
  return { data: modelOf(bytes, file), file };
}

async function openModel(model: ModelSource, options?: EncoderOptions): Promise<OpenModel> {
  const { data, file } = await readSource(model, options);
  const encoder = await encoderFor(data, options);
  return { data: withEncoder(data, encoder), file, encoder };
}

/** With `auto`, a model is read when a text first needs it. */
export async function openModels(source: ModelSource, options?: EncoderOptions): Promise<ModelSet> {
  if (!isAuto(source as string)) {
    const model = await openModel(source, options);
    return { isAuto: false, models: new Map([[model.data.description.language, () => Promise.resolve(model)]]) };
  }
  const languages = installedModels();
  if (languages.length === 0)
    throw new OptionError("no model is installed. Install one, as in: npm install @hondo/model-es");
  return { isAuto: true, models: new Map(languages.map((language) => [language, once(() => openModel(language))])) };
}

/** Any number of pipelines may share the set's weights, and the scheduler. `warnings` are of the options as given. */
export async function openPipeline(
  set: ModelSet,
  options: LoadOptions,
  scheduler: Scheduler,
  warnings?: readonly string[],
): Promise<Pipeline> {
  const ready = { ...options, engine: await backendOf(options.backend), grammar: await givenGrammar(options) };
  const models = await startModels(set, ready);
  offerToWorkers(models, set, ready);
  return new Pipeline(models, scheduler, warnings);
}

/** Checks what a caller gave, and leaves out what is null. */
export function checkedOptions(given: LoadOptions): { options: LoadOptions; warnings: string[] } {
  const warnings = checkLoadOptions(given);
  const { parsers = {}, ...rest } = withoutNulls(given);
  return { options: { ...rest, parsers: withoutNulls(parsers) }, warnings };
}

/** The layers that are named one by one show in the type of the results. */
export function load<const Names extends readonly [Layer, ...Layer[]]>(
  model: ModelSource,
  options: LoadOptions & { layers: Names },
): Promise<Parser<SentenceWith<Names[number]>>>;
/** `model` is a language code such as `es`, a name such as `es-large` or `es-fast`, a model file's path, address or bytes, or `auto` for the language of each document. */
export function load(model?: ModelSource, options?: LoadOptions): Promise<Parser>;
export async function load(model: ModelSource = "es", given: LoadOptions = {}): Promise<Parser> {
  const source: unknown = model;
  if (typeof source !== "string" && ![URL, Uint8Array, ArrayBuffer].some((Kind) => source instanceof Kind))
    throw new OptionError('the model must be a language or a path, as in load("es", options).');
  const { options, warnings } = checkedOptions(given);
  const scheduler = schedulerOf(options.threads ?? Math.min(MOST_LIBRARY_THREADS, usableCores()));
  return parserOn(await openPipeline(await openModels(model, options), options, scheduler, warnings));
}
