/** An encoder of XLM-R's kind with seeded weights, in the files that Hugging Face's Transformers saves. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const [WIDTH, INNER, LAYERS, PLACES] = [24, 40, 3, 34];
const LETTERS = [..."abcdefghijklmnopqrstuvwxyzáéíóúñABCDEFGHIJKLMNOPQRSTUVWXYZ.,¿?"];
const PIECES = ["▁", ...LETTERS, ..."▁de ▁el ▁la ▁mar ▁Ven go ▁que ar en os".split(" ")];
const VOCABULARY = [
  ...["<s>", "<pad>", "</s>", "<unk>"].map((piece) => [piece, 0]),
  ...PIECES.map((piece, i) => [piece, -3 - i / 100]),
];

function tensorsOf(seed) {
  const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32 - 0.5;
  const tensor = (name, shape, scale, centre = 0) => [
    `roberta.${name}`,
    shape,
    Float32Array.from({ length: shape.reduce((a, b) => a * b) }, () => centre + scale * random()),
  ];
  const linear = (name, rows, cols) => [
    tensor(`${name}.weight`, [rows, cols], 0.7),
    tensor(`${name}.bias`, [rows], 0.4),
  ];
  const norm = (name) => {
    const parts = [tensor(`${name}.LayerNorm.weight`, [WIDTH], 0.4, 1), tensor(`${name}.LayerNorm.bias`, [WIDTH], 0.4)];
    // As in XLM-R, one dimension is far larger than the rest.
    parts[1][2][5] = 4;
    return parts;
  };
  return [
    tensor("embeddings.word_embeddings.weight", [VOCABULARY.length, WIDTH], 2),
    tensor("embeddings.position_embeddings.weight", [PLACES, WIDTH], 0.5),
    tensor("embeddings.token_type_embeddings.weight", [1, WIDTH], 0.5),
    ...norm("embeddings"),
    ...Array.from({ length: LAYERS }, (_, i) => `encoder.layer.${i}`).flatMap((layer) => [
      ...["self.query", "self.key", "self.value", "output.dense"].flatMap((name) =>
        linear(`${layer}.attention.${name}`, WIDTH, WIDTH),
      ),
      ...norm(`${layer}.attention.output`),
      ...linear(`${layer}.intermediate.dense`, INNER, WIDTH),
      ...linear(`${layer}.output.dense`, WIDTH, INNER),
      ...norm(`${layer}.output`),
    ]),
  ];
}

function safetensors(tensors) {
  let at = 0;
  const entries = tensors.map(([name, shape, { byteLength }]) => [
    name,
    { dtype: "F32", shape, data_offsets: [at, (at += byteLength)] },
  ]);
  const header = Buffer.from(JSON.stringify(Object.fromEntries(entries)));
  const length = Buffer.alloc(8);
  length.writeUInt32LE(header.length);
  return Buffer.concat([length, header, ...tensors.map(([, , values]) => Buffer.from(values.buffer))]);
}

export function tinyFiles(seed = 1) {
  const config = {
    ...{ model_type: "xlm-roberta", hidden_act: "gelu", layer_norm_eps: 1e-5, type_vocab_size: 1 },
    ...{ hidden_size: WIDTH, intermediate_size: INNER, num_attention_heads: 3, num_hidden_layers: LAYERS },
    ...{
      max_position_embeddings: PLACES,
      vocab_size: VOCABULARY.length,
      bos_token_id: 0,
      pad_token_id: 1,
      eos_token_id: 2,
    },
  };
  const tokenizer = { normalizer: { type: "Precompiled" }, model: { unk_id: 3, vocab: VOCABULARY } };
  return {
    "config.json": Buffer.from(JSON.stringify(config)),
    "tokenizer.json": Buffer.from(JSON.stringify(tokenizer)),
    "model.safetensors": safetensors(tensorsOf(seed)),
  };
}

export function writeTinyEncoder(folder, files = tinyFiles()) {
  mkdirSync(folder, { recursive: true });
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  return folder;
}
