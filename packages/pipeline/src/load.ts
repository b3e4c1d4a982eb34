/** Reads a model, and makes a parser of it. */
import { howToInstall, OptionError, requireInteger } from "@hondo/io";
import { modelFromBytes, readModel, type ModelData } from "@hondo/models";
import { backendOf } from "./backend.js";
import type { Layer, SentenceWith } from "./layers.js";
import { bytesOf, type ModelSource } from "./model-bytes.js";
import { installedModels, isAuto, locate } from "./model-names.js";
import { givenGrammar, once, openLexicon, startModels, type ModelSet, type OpenModel } from "./model-set.js";
import { checkLoadOptions, withoutNulls } from "./option-schemas.js";
import type { LoadOptions } from "./options.js";
import { encoderFor, withEncoder, type EncoderOptions } from "./pretrained.js";
import { parserOn, type Parser } from "./running/parser.js";
import { Pipeline } from "./running/pipeline.js";
import { Scheduler } from "./running/scheduler.js";
import { usableCores } from "./threads/cores.js";
import { startPool } from "./threads/pool.js";
import { offerToWorkers } from "./threads/sharing.js";

const MAX_THREADS = 256;
/** A program that uses the library has work of its own, and may be one of many on its machine. */
const MAX_LIBRARY_THREADS = 4;

/** By default a scheduler has all the cores that the process may use. Parsers that share it share its threads. */
export function schedulerOf(threads = Math.min(MAX_THREADS, usableCores())): Scheduler {
  requireInteger("threads", threads, 1, MAX_THREADS);
  return new Scheduler(threads, (models) => startPool(models, threads));
}

/** A path may also come as a URL or as bytes. Unlike a model's bytes, those of a path never hold a zero. */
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
  return { data: modelFromBytes(bytes, file), file };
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
  if (languages.length === 0) throw new OptionError(`no model is installed. ${howToInstall("model-es")}`);
  return { isAuto: true, models: new Map(languages.map((language) => [language, once(() => openModel(language))])) };
}

/** Any number of pipelines may share the set's weights and the scheduler. `warnings` come from checking the options. */
export async function openPipeline(
  set: ModelSet,
  options: LoadOptions,
  scheduler: Scheduler,
  warnings?: readonly string[],
): Promise<Pipeline> {
  const engine = await backendOf(options.backend);
  const ready = { ...options, engine, grammar: await givenGrammar(options), lexicon: await openLexicon(options) };
  const models = await startModels(set, ready);
  offerToWorkers(models, set, ready);
  return new Pipeline(models, scheduler, warnings);
}

/** Checks what a caller gave, and leaves out what is null. */
function checkedOptions(given: LoadOptions): { options: LoadOptions; warnings: string[] } {
  const warnings = checkLoadOptions(given);
  const { parsers = {}, ...rest } = withoutNulls(given);
  return { options: { ...rest, parsers: withoutNulls(parsers) }, warnings };
}

/** Opens a pipeline that has a scheduler of its own. `defaultThreads` applies if the options name no number. */
export async function loadPipeline(model: ModelSource, given: LoadOptions, defaultThreads?: number): Promise<Pipeline> {
  const { options, warnings } = checkedOptions(given);
  const scheduler = schedulerOf(options.threads ?? defaultThreads);
  return openPipeline(await openModels(model, options), options, scheduler, warnings);
}

/** If the options list the layers, the type of the results says that those layers are present. */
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
  return parserOn(await loadPipeline(model, given, Math.min(MAX_LIBRARY_THREADS, usableCores())));
}
