/** The HPSG parsers: their names, and what the core needs of a model to run each. */
import { parametersOf, type ModelData } from "@hondo/models";
import type { HpsgParserSpec } from "@hondo/native-cky";
import { compileSupertags, NAMED_CATEGORIES } from "./compiled-supertags.js";

export const HPSG_PARSERS = ["chart", "top-down", "supertag-cky", "bilexical", "mlp"] as const;
export type HpsgParserName = (typeof HPSG_PARSERS)[number];

/** The contexts of the bottom-up parsers. The last is the default. */
export const CONTEXTS: Partial<Record<HpsgParserName, number[]>> = { bilexical: [0, 1], mlp: [1, 2] };

export interface HpsgParserChoice {
  name: HpsgParserName;
  context: number;
  spanScores: boolean;
  trees: number;
}

function mlpSpec({ description, tensors }: ModelData, context: number): HpsgParserSpec | undefined {
  const network = description.networks[`mlp${context}`];
  if (!network) return undefined;
  const [vectors] = parametersOf("parser", description.networks.parser, tensors);
  return { name: "mlp", network, parameters: parametersOf(`mlp${context}`, network, tensors).with(0, vectors) };
}

export const offeredHpsgParsers = (model: ModelData): HpsgParserName[] =>
  HPSG_PARSERS.filter((name) =>
    hpsgParserSpec(model, { name, context: CONTEXTS[name]?.at(-1) ?? 0, spanScores: true, trees: 1 }),
  );

/** Gives undefined if the model lacks the parser. */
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
