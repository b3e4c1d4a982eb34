/** Finds a model by its language or its path, and makes a parser of it. */
import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { loadGrammar, type Grammar } from "@hondo/dependency";
import { GRAMMAR_LANGUAGES } from "@hondo/dependency/internal";
import type { ModelData } from "@hondo/models";
import { modelOf } from "@hondo/models/internal/files";
import { DataError } from "@hondo/treebank";
import { OptionError, requireWhole } from "@hondo/treebank/internal";
import { backendOf } from "./backend.js";
import type { Layer, SentenceWith } from "./layers.js";
import { bytesOf, type ModelSource } from "./model-bytes.js";
import { checkLoadOptions, withoutNulls } from "./option-checks.js";
import type { LoadOptions } from "./options.js";
import { readWholeModel, withEncoder, type EncoderOptions } from "./pretrained.js";
import { Annotator } from "./running/annotator.js";
import { AUTO, createAutoParser } from "./running/auto.js";
import { createParser, type Parser } from "./running/parser.js";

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

export function threadsOf({ threads = Math.min(4, availableParallelism()) }: Pick<LoadOptions, "threads">): number {
  requireWhole("threads", threads, 1, 256);
  return threads;
}

async function grammarFor(
  { parsers: { dep } = {}, grammar, encoding, backend, trace }: LoadOptions,
  language: string,
): Promise<Grammar | undefined> {
  if (dep !== "rules" && dep !== "hybrid") {
    if (grammar !== undefined || trace)
      throw new OptionError("a grammar and its trace need the rules or the hybrid parser.");
    return undefined;
  }
  if (typeof grammar === "object") return grammar;
  if (grammar === undefined && dep === "hybrid")
    throw new OptionError("the hybrid parser needs a grammar of your rules.");
  if (grammar === undefined && !GRAMMAR_LANGUAGES.includes(language))
    throw new OptionError(
      `Hondo has no grammar for "${language}". Give a file of your own, or one of ${GRAMMAR_LANGUAGES.join(", ")}.`,
    );
  return loadGrammar(grammar ?? language, { encoding, backend: backend === "tfjs" ? "native" : backend });
}

/** A path too may come as a URL or as bytes, but those never hold a zero. */
function isPath(model: ModelSource): boolean {
  if (model instanceof ArrayBuffer) return false;
  return model instanceof Uint8Array ? !model.includes(0) : !/^https?:\/\//.test(String(model));
}

export interface ReadModel {
  data: ModelData;
  /** What errors call it by. */
  file: string;
}

async function modelAt(model: ModelSource, options?: EncoderOptions): Promise<ReadModel> {
  if (isPath(model)) {
    const file = locate(model as string);
    return { data: await readWholeModel(file, options), file };
  }
  const { bytes, file } = await bytesOf(model, options?.onProgress);
  return { data: await withEncoder(modelOf(bytes, file), options), file };
}

export interface Open {
  (options: LoadOptions, warnings?: string[]): Promise<Parser>;
  /** Unless it is `auto`. */
  model?: ReadModel;
}

/** A model is read when a text first needs it. */
function openInstalled(annotator?: Annotator): Open {
  const languages = installedModels();
  if (languages.length === 0)
    throw new OptionError("no model is installed. Install one, as in: npm install @hondo/model-es");
  const opened: Partial<Record<string, Promise<Open>>> = {};
  return (options, warnings) => {
    const shared = (annotator ??= new Annotator(threadsOf(options)));
    const opener = (language: string) => async (some: LoadOptions) =>
      (await (opened[language] ??= openModel(language, shared)))(some);
    return createAutoParser(new Map(languages.map((language) => [language, opener(language)])), options, warnings);
  };
}

/** For any number of parsers that share the model's weights, and the annotator if there is one. */
export function openerOf(model: ReadModel, annotator?: Annotator): Open {
  const { data, file } = model;
  const open: Open = async (options, warnings) =>
    createParser(
      data,
      {
        ...options,
        engine: await backendOf(options.backend),
        grammar: await grammarFor(options, data.description.language),
        annotator: annotator ?? new Annotator(threadsOf(options)),
        warnings,
      },
      file,
    );
  return Object.assign(open, { model });
}

export async function openModel(model: ModelSource, annotator?: Annotator, encoder?: EncoderOptions): Promise<Open> {
  return isAuto(model as string) ? openInstalled(annotator) : openerOf(await modelAt(model, encoder), annotator);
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
  return (await openModel(model, undefined, options))(options, warnings);
}
