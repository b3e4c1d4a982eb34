/** Keeps a pretrained encoder's vectors in a folder, so that a sentence is read once for all epochs and runs. */
import { createHash } from "node:crypto";
import { mkdir, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { DataError } from "@hondo/io";
import {
  contextsOf,
  concatContexts,
  jsonTensor,
  readTensors,
  tensorJson,
  writeTensors,
  type ContextReader,
  type ContextSource,
  type PretrainedEncoder,
  type Tensors,
} from "@hondo/models";
import * as v from "valibot";

const FORMAT = { name: "vectors", version: 1 };
/** The index has each sequence's key, and the length of its vectors. */
const INDEX = v.array(v.tuple([v.string(), v.number()]));
const FILE_BYTES = 1 << 26;
const SEQUENCES_AT_ONCE = 128;

const keyOf = (value: unknown): string => createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 20);

/** The vectors of one reading of one encoder, in files whose names start alike. */
class VectorFiles {
  private readonly vectors = new Map<string, Int8Array>();
  private loaded?: Promise<void>;
  private unsaved: [key: string, vectors: Int8Array][] = [];
  private unsavedBytes = 0;

  constructor(
    private readonly folder: string,
    private readonly prefix: string,
  ) {}

  readerOver(read: ContextReader, onProgress: (done: number) => void): ContextReader {
    return async (sequences, threads, signal) => {
      await (this.loaded ??= this.load());
      const keys = sequences.map(keyOf);
      const missing = [...new Map(keys.flatMap((key, i) => (this.vectors.has(key) ? [] : [[key, sequences[i]]])))];
      for (let first = 0; first < missing.length; first += SEQUENCES_AT_ONCE) {
        const some = missing.slice(first, first + SEQUENCES_AT_ONCE);
        const batch = some.map(([, words]) => words);
        const found = await read(batch, threads, signal);
        for (const [i, [key]] of some.entries()) this.add(key, found[i]);
        if (this.unsavedBytes >= FILE_BYTES) await this.save();
        if (missing.length > 4 * SEQUENCES_AT_ONCE) onProgress((first + some.length) / missing.length);
      }
      return keys.map((key) => this.vectors.get(key) as Int8Array);
    };
  }

  async save(): Promise<void> {
    const { unsaved } = this;
    if (unsaved.length === 0) return;
    this.unsaved = [];
    this.unsavedBytes = 0;
    const index = unsaved.map(([key, { length }]) => [key, length]);
    const tensors: Tensors = new Map([["index", jsonTensor(index)]]);
    tensors.set("vectors", concatContexts(unsaved.map(([, vectors]) => vectors)));
    await writeTensors(join(this.folder, `${this.prefix}-${keyOf(index)}.safetensors`), FORMAT, tensors);
  }

  private add(key: string, vectors: Int8Array): void {
    this.vectors.set(key, vectors);
    this.unsaved.push([key, vectors]);
    this.unsavedBytes += vectors.length;
  }

  private async load(): Promise<void> {
    await mkdir(this.folder, { recursive: true });
    for (const name of await readdir(this.folder)) {
      if (!name.startsWith(this.prefix) || !name.endsWith(".safetensors")) continue;
      const file = join(this.folder, name);
      await this.loadFile(file).catch(async (error: unknown) => {
        if (!(error instanceof DataError) || error.reason.includes("Upgrade")) throw error;
        process.emitWarning(`${file} is damaged, so its vectors are computed again.`, "HondoWarning");
        await rm(file, { force: true });
      });
    }
  }

  private async loadFile(file: string): Promise<void> {
    const tensors = await readTensors(file, FORMAT);
    const index = tensorJson(tensors.get("index"));
    const all = tensors.get("vectors");
    if (!v.is(INDEX, index) || !(all instanceof Int8Array)) throw new DataError("there are no vectors.", { file });
    let at = 0;
    for (const [key, length] of index) this.vectors.set(key, all.subarray(at, (at += length)));
  }
}

export class VectorStore {
  private readonly filesByPrefix = new Map<string, VectorFiles>();
  readonly contexts: ContextSource;

  /** `onProgress` hears only of long runs of new sentences. */
  constructor(
    readonly encoder: PretrainedEncoder,
    private readonly folder: string,
    private readonly onProgress: (done: number) => void,
  ) {
    this.contexts = { encoder, readerOf: (...given) => this.readerOf(...given) };
  }

  private readerOf(...[reading, engine, adapters]: Parameters<ContextSource["readerOf"]>): ContextReader {
    const read = contextsOf(this.encoder).readerOf(reading, engine, adapters);
    // Adapters change with each step of training.
    if (adapters) return read;
    const prefix = keyOf([this.encoder.id.checksum, reading.bands, reading.mean, reading.deviation]);
    const files = this.filesByPrefix.get(prefix) ?? new VectorFiles(this.folder, prefix);
    this.filesByPrefix.set(prefix, files);
    return files.readerOver(read, this.onProgress);
  }

  /** Writes what is only in memory so far. */
  async save(): Promise<void> {
    for (const files of this.filesByPrefix.values()) await files.save();
  }
}
