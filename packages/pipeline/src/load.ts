/** Finds a model by its language or its path, and makes a parser of it. */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { loadGrammar, type Grammar } from "@hondo/dependency";
import { GRAMMAR_LANGUAGES } from "@hondo/dependency/internal";
import { readModel } from "@hondo/models/internal";
import { DataError } from "@hondo/treebank";
import { backendOf } from "./backend.js";
import { OptionError, type LoadOptions } from "./options.js";
import { createParser, type Parser } from "./parser.js";

export const SHIPPED = ["es", "en", "pt", "zh"];

export function locate(model: string): string {
  if (!/^[a-z]{2,3}$/.test(model)) {
    if (!existsSync(model)) throw new DataError("there is no such model file.", { file: model });
    return model;
  }
  try {
    return createRequire(import.meta.url).resolve(`@hondo/model-${model}/model`);
  } catch {
    throw new OptionError(
      SHIPPED.includes(model)
        ? `the model for "${model}" is not installed. Install it with: npm install @hondo/model-${model}`
        : `no model is installed for "${model}". Hondo ships ${SHIPPED.join(", ")}, each to install as in: npm install @hondo/model-en. Make another with hondo train, and give its path, as in ./${model}.`,
    );
  }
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
  return loadGrammar(grammar ?? language, { encoding, backend: backend === "js" ? backend : "native" });
}

/** Reads a model once, for any number of parsers that share its weights. */
export async function openModel(model: string): Promise<(options: LoadOptions) => Promise<Parser>> {
  const file = locate(model);
  const data = await readModel(file);
  return async (options) =>
    createParser(
      data,
      {
        ...options,
        engine: await backendOf(options.backend),
        grammar: await grammarFor(options, data.description.language),
      },
      file,
    );
}

/** `model` is a language code such as `es`, or the path of a model file. */
export async function load(model = "es", options: LoadOptions = {}): Promise<Parser> {
  return (await openModel(model))(options);
}
