/** Reads an encoder of XLM-R's kind from the files that Hugging Face's Transformers saves. */
import { open, readFile, type FileHandle } from "node:fs/promises";
import { join } from "node:path";
import { DataError } from "@hondo/io";
import * as v from "valibot";
import { VOCABULARY, type Vocabulary } from "./pieces.js";

const MAX_HEADER_BYTES = 1 << 24;

const whole = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
const id = whole(0, 1 << 22);

const CONFIG = v.object({
  model_type: v.picklist(["xlm-roberta", "camembert"]),
  hidden_act: v.literal("gelu"),
  position_embedding_type: v.optional(v.literal("absolute")),
  hidden_size: whole(1, 4096),
  intermediate_size: whole(1, 16384),
  num_attention_heads: whole(1, 4096),
  num_hidden_layers: whole(1, 48),
  max_position_embeddings: whole(20, 1 << 16),
  vocab_size: id,
  layer_norm_eps: v.number(),
  bos_token_id: id,
  eos_token_id: id,
  pad_token_id: id,
});
const TOKENIZER = v.object({
  normalizer: v.object({ type: v.literal("Precompiled") }),
  model: v.object({ unk_id: id, vocab: VOCABULARY.entries.pieces }),
});
const ENTRY = v.object({ dtype: v.string(), data_offsets: v.tuple([whole(0, 2 ** 40), whole(0, 2 ** 40)]) });

function parseJson(bytes: Buffer, file: string): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    throw new DataError("the file is damaged: it is not valid JSON. Copy or download it again.", { file });
  }
}

async function readJson<T>(file: string, shape: v.GenericSchema<unknown, T>): Promise<T> {
  const result = v.safeParse(shape, parseJson(await readFile(file), file), { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const fault = `${v.getDotPath(issue) ?? "file"}: ${issue.message}`;
  throw new DataError(`this is no encoder of XLM-R's kind: ${fault}.`, { file });
}

export class HubEncoder {
  private header?: { entries: Record<string, unknown>; start: number };

  private constructor(
    readonly config: v.InferOutput<typeof CONFIG>,
    readonly vocabulary: Vocabulary,
    private readonly file: string,
    private readonly handle: FileHandle,
  ) {}

  static async open(folder: string): Promise<HubEncoder> {
    const config = await readJson(join(folder, "config.json"), CONFIG);
    const { model } = await readJson(join(folder, "tokenizer.json"), TOKENIZER);
    const { bos_token_id: start, eos_token_id: end } = config;
    const vocabulary = { pieces: model.vocab, unknown: model.unk_id, start, end };
    if (Math.max(model.vocab.length - 1, model.unk_id, start, end) >= config.vocab_size)
      throw new DataError("the tokeniser has pieces that the encoder lacks.", { file: folder });
    const file = join(folder, "model.safetensors");
    return new HubEncoder(config, vocabulary, file, await open(file));
  }

  close(): Promise<void> {
    return this.handle.close();
  }

  /** Reads a tensor of `size` floats, or `count` of them from `first` on. */
  async tensor(name: string, size: number, first = 0, count = size): Promise<Float32Array> {
    const { entries, start } = (this.header ??= await this.readHeader());
    const entry = entries[`roberta.${name}`] ?? entries[name];
    if (!v.is(ENTRY, entry)) return this.refuse(`there is no tensor ${name}.`);
    const [from, to] = entry.data_offsets;
    if (entry.dtype !== "F32") this.refuse(`tensor ${name} is in ${entry.dtype}. Save the encoder in 32-bit floats.`);
    if (to - from !== 4 * size) this.refuse(`tensor ${name} does not have the size that config.json gives it.`);
    const values = new Float32Array((await this.read(start + from + 4 * first, 4 * count)).buffer);
    for (let i = 0; i < count; i++)
      if (!Number.isFinite(values[i])) this.refuse(`tensor ${name} holds a number that is not finite.`);
    return values;
  }

  private async readHeader(): Promise<{ entries: Record<string, unknown>; start: number }> {
    const length = Number((await this.read(0, 8)).readBigUInt64LE());
    if (length > MAX_HEADER_BYTES) this.refuse("this is not a safetensors file.");
    return { entries: { ...(parseJson(await this.read(8, length), this.file) as object) }, start: 8 + length };
  }

  private async read(position: number, length: number): Promise<Buffer> {
    const bytes = Buffer.allocUnsafeSlow(length);
    for (let at = 0; at < length;) {
      const { bytesRead } = await this.handle.read(bytes, at, length - at, position + at);
      if (bytesRead === 0) this.refuse("the file is cut short. Copy or download it again.");
      at += bytesRead;
    }
    return bytes;
  }

  private refuse(reason: string): never {
    throw new DataError(reason, { file: this.file });
  }
}
