/** Opens a model's pretrained encoder, through a package that only the large models bring. */
import { OptionError } from "@hondo/io";
import { contextsOf, readModel, type ModelData, type PretrainedEncoder, type PretrainedId } from "@hondo/models";
import { backendOf } from "./backend.js";
import { encoderPackage } from "./optional-packages.js";
import type { LoadOptions } from "./options.js";

export type EncoderOptions = Pick<LoadOptions, "encoder" | "onProgress" | "backend">;

export async function openPretrained(
  { name, checksum, layers }: PretrainedId,
  { encoder: folder, onProgress, backend }: EncoderOptions,
): Promise<PretrainedEncoder> {
  const { openEncoder } = await encoderPackage();
  const engine = await backendOf(backend);
  if (!engine.transformer)
    throw new OptionError(`${name} does not run in plain JavaScript. Use the native, the wasm or the tfjs backend.`);
  return openEncoder({ name, checksum, layers }, { folder, onProgress, engine });
}

/** Opens the model's encoder, if it has one. The first call downloads and converts it. */
export async function encoderFor(
  { description }: ModelData,
  options: EncoderOptions = {},
): Promise<PretrainedEncoder | undefined> {
  return description.pretrained && openPretrained(description.pretrained, options);
}

export const withEncoder = (data: ModelData, encoder?: PretrainedEncoder): ModelData =>
  encoder ? { ...data, contexts: contextsOf(encoder) } : data;

export async function readWholeModel(file: string, options?: EncoderOptions): Promise<ModelData> {
  const data = await readModel(file);
  return withEncoder(data, await encoderFor(data, options));
}
