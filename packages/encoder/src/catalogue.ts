/** The encoders that Hondo downloads, each pinned to a commit and to the checksums of its files. */
import { createHash } from "node:crypto";

export const FILES = ["config.json", "tokenizer.json", "model.safetensors"] as const;
export type FileName = (typeof FILES)[number];

export interface Source {
  /** This names its repository on the Hugging Face Hub. */
  name: string;
  revision: string;
  /** A new model runs this many of its first layers, unless it is told otherwise. */
  layers: number;
  files: Record<FileName, { sha256: string; size: number }>;
}

export const CATALOGUE: readonly Source[] = [
  {
    name: "FacebookAI/xlm-roberta-base",
    revision: "e73636d4f797dec63c3081bb6ed5c7b0bb3f2089",
    layers: 8,
    files: {
      "config.json": { sha256: "d66ed8cd4f2a93b358c245e50736fa389ed4f35c0bae7aad0b32abb20c62b579", size: 615 },
      "tokenizer.json": { sha256: "a898ea75433890f6610f4e470b8ebeb0c21dce5c8dd61f892eb09eb5919d2e2c", size: 9096718 },
      "model.safetensors": {
        sha256: "6fd4797bc397c3b8b55d6bb5740366b57e6a3ce91c04c77f22aafc0c128e6feb",
        size: 1115567652,
      },
    },
  },
  {
    name: "FacebookAI/xlm-roberta-large",
    revision: "c23d21b0620b635a76227c604d44e43a9f0ee389",
    layers: 18,
    files: {
      "config.json": { sha256: "ec7c3a99c58a38ebb702a2297f1c4586944e841b5eb29d201ff87e0f9c9abe0e", size: 616 },
      "tokenizer.json": { sha256: "a898ea75433890f6610f4e470b8ebeb0c21dce5c8dd61f892eb09eb5919d2e2c", size: 9096718 },
      "model.safetensors": {
        sha256: "2dfa19f172412917cab174da04b46e2134811b723666965fd0aabd97caa6e23b",
        size: 2244817354,
      },
    },
  },
];

/** A model knows its encoder by this checksum, wherever the files came from. */
export function checksumOf(files: Record<FileName, { sha256: string }>): string {
  return createHash("sha256")
    .update(FILES.map((file) => files[file].sha256).join(" "))
    .digest("hex");
}
