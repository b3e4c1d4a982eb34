/** The HPSG parsers: what each adds to a model in training, and what the core needs to run it. */
import type { ModelData, Recipe } from "@hondo/models";
import type { HpsgParserSpec } from "@hondo/native-cky";
import type { Sentence } from "@hondo/treebank";
import { countBilexical } from "./bilexical.js";
import { compileSupertags, countExpansions, NAMED_CATEGORIES } from "./compiled-supertags.js";
import { mlpSpec, trainMlp } from "./mlp.js";

export const HPSG_PARSERS = ["chart", "top-down", "supertag-cky", "bilexical", "mlp"] as const;
export type HpsgParserName = (typeof HPSG_PARSERS)[number];

/** The contexts of the bottom-up parsers. The last is the default. */
export const CONTEXTS: Partial<Record<HpsgParserName, number[]>> = { bilexical: [0, 1], mlp: [1, 2] };

/** By context. At six bytes an entry, this is what a model of 20 MB has room for. */
const BILEXICAL_ENTRIES = [120_000, 300_000];

export interface HpsgParserChoice {
  name: HpsgParserName;
  context: number;
  spanScores: boolean;
  trees: number;
}

/** Adds what the network alone does not give: the bilexical tables, the MLPs and the abstract-tag models. */
export async function trainHpsgParsers(
  model: ModelData,
  sentences: readonly Sentence[],
  recipe: Recipe,
  onProgress: (done: number) => void,
): Promise<void> {
  onProgress(0);
  const { keys, probabilities } = countExpansions(sentences);
  model.tensors.set("expansions.keys", keys).set("expansions.probabilities", probabilities);
  for (const context of [0, 1]) {
    const table = countBilexical(sentences, context, BILEXICAL_ENTRIES[context]);
    model.tensors.set(`bilexical${context}.keys`, table.keys).set(`bilexical${context}.values`, table.values);
    await trainMlp(model, sentences, context + 1, recipe);
    onProgress((context + 1) / 2);
  }
}

/** Undefined if the model lacks the parser. */
export function hpsgParserSpec(
  model: ModelData,
  { name, context, spanScores, trees }: HpsgParserChoice,
): HpsgParserSpec | undefined {
  const { tensors, description } = model;
  if (name === "chart") return { name, trees };
  if (name === "top-down") return { name };
  if (name === "mlp") return mlpSpec(model, context);
  if (name === "bilexical") {
    const [keys, values] = ["keys", "values"].map((part) => tensors.get(`bilexical${context}.${part}`));
    return keys instanceof Int32Array && values instanceof Uint8Array
      ? { name, table: { context, keys, values } }
      : undefined;
  }
  const [keys, probabilities] = ["keys", "probabilities"].map((part) => tensors.get(`expansions.${part}`));
  if (!(keys instanceof Int32Array && probabilities instanceof Float32Array)) return undefined;
  return {
    name,
    inventory: compileSupertags(description.labels.supertag ?? []),
    named: NAMED_CATEGORIES,
    keys,
    probabilities,
    spanScores,
  };
}
