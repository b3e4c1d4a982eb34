/** The pretrained encoder of a training run, with the store of its vectors. */
import { OptionError, requireInteger } from "@hondo/io";
import type { ModelData } from "@hondo/models";
import type { VectorStore } from "@hondo/training";
import { encoderPackage, trainingPackage } from "../optional-packages.js";
import { openPretrained } from "../pretrained.js";
import type { EncoderSettings } from "./options.js";

interface Run extends EncoderSettings {
  out: string;
  base?: string;
  backend?: "native" | "tfjs";
  onProgress?: (stage: string, done: number) => void;
}

function checkAdapters({ adapters: rank, base }: Run, old?: ModelData): void {
  const existing = old?.description.networks.parser.adapters?.rank;
  if (rank !== undefined) requireInteger("the adapters' rank", rank, 1, 1024);
  if (rank !== undefined && (base !== undefined || rank !== (existing ?? rank)))
    throw new OptionError("a base keeps its network, and a model to start from keeps the adapters that it has.");
}

/** `old` is the model that the run goes on from, which keeps the encoder that it has. */
export async function vectorStoreOf(run: Run, old?: ModelData): Promise<VectorStore | undefined> {
  const { encoder, encoderLayers, adapters, out, vectors = `${out}.vectors`, backend, onProgress } = run;
  const existing = old?.description.pretrained;
  if (encoder === undefined && !existing) {
    if ((encoderLayers ?? adapters ?? run.vectors) !== undefined)
      throw new OptionError("an encoder's layers, its adapters and its vectors need an encoder.");
    return undefined;
  }
  checkAdapters(run, old);
  if (encoderLayers !== undefined) requireInteger("the encoder's layers", encoderLayers, 1, 48);
  const given = encoder === undefined ? undefined : await (await encoderPackage()).identifyEncoder(encoder);
  const id = existing ?? (given && { ...given, layers: encoderLayers ?? given.layers });
  const isKept =
    existing && (given ?? existing).checksum === id?.checksum && (encoderLayers ?? id.layers) === id.layers;
  if (!id || (old && !isKept)) throw new OptionError("a model to go on from keeps its encoder, or its lack of one.");
  const opened = await openPretrained(id, { encoder: given?.folder, backend, onProgress });
  const training = await trainingPackage();
  return new training.VectorStore(opened, vectors, (done) => onProgress?.("the encoder's vectors", done));
}
