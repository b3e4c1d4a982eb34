/** Finds an encoder: converted in the cache, or else in a folder or on the Hub, and then converts and keeps it. */
import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { DataError, OptionError } from "@hondo/io";
import type { PretrainedEncoder, PretrainedId, Tensors } from "@hondo/models";
import type { Engine } from "@hondo/native-cky";
import { withLock, cacheFolder, sha256Of } from "./cache.js";
import { CATALOGUE, checksumOf, FILES, type FileName, type Source } from "./catalogue.js";
import { convertedOf, readConvertedTensors, writeConverted } from "./converted.js";
import { download } from "./download.js";
import { Encoder } from "./encoder.js";

export interface OpenOptions {
  /** This folder has the encoder's files, which are then not downloaded. It defaults to `HONDO_ENCODER`. */
  folder?: string;
  /** This engine calibrates the encoder, if it must be converted. */
  engine: Engine;
  onProgress?: (stage: string, done: number) => void;
  catalogue?: readonly Source[];
}

type Digests = Record<FileName, { sha256: string }>;

const sourceOf = (checksum: string, catalogue = CATALOGUE): Source | undefined =>
  catalogue.find(({ files }) => checksumOf(files) === checksum);

async function digestsIn(folder: string): Promise<Digests> {
  const digests: Partial<Digests> = {};
  for (const file of FILES) {
    if (!existsSync(join(folder, file)))
      throw new DataError(`there is no ${file}. An encoder's folder holds ${FILES.join(", ")}.`, { file: folder });
    digests[file] = { sha256: await sha256Of(join(folder, file)) };
  }
  return digests as Digests;
}

/** The layers that a new model runs of an encoder that is not in the catalogue. */
const USUAL_LAYERS = 8;

/** `given` is a folder, or the name of an encoder that Hondo downloads, with or without its owner. */
export async function identifyEncoder(given: string): Promise<PretrainedId & { folder?: string }> {
  if (existsSync(given)) {
    const checksum = checksumOf(await digestsIn(given));
    const { name = basename(resolve(given)), layers = USUAL_LAYERS } = sourceOf(checksum) ?? {};
    return { name, checksum, layers, folder: given };
  }
  const source = CATALOGUE.find(({ name }) => [name, basename(name)].includes(given));
  if (source) return { name: source.name, checksum: checksumOf(source.files), layers: source.layers };
  const names = CATALOGUE.map(({ name }) => basename(name)).join(", ");
  throw new OptionError(`there is no encoder "${given}". Give ${names}, or a folder with ${FILES.join(", ")}.`);
}

/** Finds or downloads the encoder's files, and checks that they are the right ones. */
async function folderOfFiles({ name, checksum }: PretrainedId, options: OpenOptions): Promise<string> {
  const source = sourceOf(checksum, options.catalogue);
  let folder = options.folder ?? (process.env.HONDO_ENCODER || undefined);
  if (folder === undefined) {
    if (!source)
      throw new DataError(
        `the model was trained on the encoder "${name}", which Hondo cannot download. Name the folder of its files: hondo download MODEL --from FOLDER`,
      );
    folder = await download(source, (done) => options.onProgress?.(`downloading ${name}`, done));
  }
  const digests = await digestsIn(folder);
  if (checksumOf(digests) === checksum) return folder;
  const wrong = FILES.find((file) => source && source.files[file].sha256 !== digests[file].sha256);
  throw new DataError(
    wrong
      ? `the file is damaged, or is not that of ${name}. Delete it, and copy or download it again.`
      : `these are not the files of "${name}", the encoder that the model was trained on.`,
    { file: join(folder, wrong ?? "") },
  );
}

/** Each encoder's tensors are in shared memory, so another thread can make the encoder without a copy. */
const tensorsByEncoder = new WeakMap<PretrainedEncoder, Tensors>();

export const tensorsOfEncoder = (encoder: PretrainedEncoder): Tensors | undefined => tensorsByEncoder.get(encoder);

export function encoderOfTensors(id: PretrainedId, tensors: Tensors): PretrainedEncoder {
  const encoder = new Encoder(id, convertedOf(tensors, cachedEncoderPath(id)));
  tensorsByEncoder.set(encoder, tensors);
  return encoder;
}

async function readOrConvert(id: PretrainedId, path: string, options: OpenOptions): Promise<PretrainedEncoder> {
  const read = async (): Promise<PretrainedEncoder> => encoderOfTensors(id, await readConvertedTensors(path));
  const readCached = async ({ warns }: { warns: boolean }): Promise<PretrainedEncoder | undefined> => {
    try {
      return existsSync(path) ? await read() : undefined;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      if (warns) process.emitWarning(`${path} is damaged, so the encoder is converted again.`, "HondoWarning");
      return undefined;
    }
  };
  const converted = await readCached({ warns: true });
  if (converted) return converted;
  return withLock(path, async () => {
    const convertedMeanwhile = await readCached({ warns: false });
    if (convertedMeanwhile) return convertedMeanwhile;
    const { convert } = await import("./convert.js");
    const folder = await folderOfFiles(id, options);
    const onProgress = (done: number): void => options.onProgress?.(`converting ${id.name}`, done);
    await writeConverted(path, await convert(folder, id.layers, options.engine, onProgress));
    return read();
  });
}

/** Models that rest on one encoder share it, for as long as one of them lives. */
const opening = new Map<string, Promise<PretrainedEncoder>>();
const opened = new Map<string, WeakRef<PretrainedEncoder>>();

/** The converted encoder is kept at this path. */
export const cachedEncoderPath = ({ checksum, layers }: PretrainedId): string =>
  join(cacheFolder(), `encoder-${checksum.slice(0, 16)}-${layers}.safetensors`);

export async function openEncoder(id: PretrainedId, options: OpenOptions): Promise<PretrainedEncoder> {
  const path = cachedEncoderPath(id);
  const known = opened.get(path)?.deref() ?? opening.get(path);
  if (known) return known;
  const pending = readOrConvert(id, path, options);
  opening.set(path, pending);
  try {
    const encoder = await pending;
    opened.set(path, new WeakRef(encoder));
    return encoder;
  } finally {
    opening.delete(path);
  }
}
