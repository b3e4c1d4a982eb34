/** Finds a model's file by its language, its name or its path. */
import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { DataError, howToInstall, OptionError } from "@hondo/io";
import { AUTO } from "./running/auto.js";

export const SHIPPED_MODELS = ["es", "en", "pt", "zh"];
export const LARGE_MODELS = ["large", "xl"].flatMap((size) => SHIPPED_MODELS.map((language) => `${language}-${size}`));
export const FAST_MODELS = ["es-fast"];

const NAMED_MODELS = [...LARGE_MODELS, ...FAST_MODELS];

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;

export function locate(model: string): string {
  // A file that has the name of a shipped model, such as es-large, is read as any other file is.
  if (!/^[a-z]{2,3}$/.test(model) && !(NAMED_MODELS.includes(model) && !isFile(model))) {
    if (!existsSync(model)) throw new DataError("there is no such model file.", { file: model });
    return model;
  }
  try {
    return createRequire(import.meta.url).resolve(`@hondo/model-${model}/model`);
  } catch {
    throw new OptionError(
      [...SHIPPED_MODELS, ...NAMED_MODELS].includes(model)
        ? `the model for "${model}" is not installed. ${howToInstall(`model-${model}`, ...(LARGE_MODELS.includes(model) ? ["encoder"] : []))}`
        : `no model is installed for "${model}". Hondo ships ${SHIPPED_MODELS.join(", ")}. Make another with hondo train, and give its path, as in ./${model}.`,
    );
  }
}

/** A file that is called `auto` is a model like any other. */
export const isAuto = (model: string): boolean => model === AUTO && !isFile(model);

export function installedModels(names = SHIPPED_MODELS): string[] {
  return names.filter((name) => {
    try {
      return locate(name) !== "";
    } catch {
      return false;
    }
  });
}
