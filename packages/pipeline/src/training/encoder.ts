/** The pretrained encoder of a training run, with the store of its vectors. */
import type { ModelData } from "@hondo/models";
import { VectorStore } from "@hondo/models/internal/training";
import { OptionError, requireWhole } from "@hondo/treebank/internal";
import { encoderPackage, openPretrained } from "../pretrained.js";

export interface EncoderSettings {
  /** `xlm-roberta-base`, or a folder with an encoder of that kind. The model rests on it, and leaves its weights as they are. */
  encoder?: string;
  /** How many of its first layers are run. By default 8. */
  encoderLayers?: number;
  /** The rank of small layers that are added inside it, and trained with the network. Each epoch then runs the encoder anew. */
  adapters?: number;
  /** The folder that keeps its vectors between epochs and runs. By default the model's path with `.vectors` added. */
  vectors?: string;
}

const LAYERS = 8;

interface Run extends EncoderSettings {
  out: string;
  base?: string;
  backend?: "native" | "tfjs";
  onProgress?: (stage: string, done: number) => void;
}

function checkAdapters({ adapters: rank, base }: Run, old?: ModelData): void {
  const own = old?.description.networks.parser.adapters?.rank;
  if (rank !== undefined) requireWhole("the adapters' rank", rank, 1, 1024);
  if (rank !== undefined && (base !== undefined || rank !== (own ?? rank)))
    throw new OptionError("a base keeps its network, and a model to start from keeps the adapters that it has.");
}

/** `old` is the model that the run goes on from, which keeps the encoder that it has. */
export async function vectorStoreOf(run: Run, old?: ModelData): Promise<VectorStore | undefined> {
  const { encoder, encoderLayers, adapters, out, vectors = `${out}.vectors`, backend, onProgress } = run;
  const own = old?.description.pretrained;
  if (encoder === undefined && !own) {
    if ((encoderLayers ?? adapters ?? run.vectors) !== undefined)
      throw new OptionError("an encoder's layers, its adapters and its vectors need an encoder.");
    return undefined;
  }
  checkAdapters(run, old);
  const layers = encoderLayers ?? own?.layers ?? LAYERS;
  requireWhole("the encoder's layers", layers, 1, 48);
  const given = encoder === undefined ? undefined : await (await encoderPackage()).identify(encoder);
  const id = own ?? (given && { ...given, layers });
  if (!id || (old && (!own || layers !== own.layers || (given ?? own).checksum !== own.checksum)))
    throw new OptionError("a model to go on from keeps its encoder, or its lack of one.");
  const opened = await openPretrained(id, { encoder: given?.folder, backend, onProgress });
  return new VectorStore(opened, vectors, (done) => onProgress?.("the encoder's vectors", done));
}
