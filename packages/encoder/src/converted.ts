/** An encoder as Hondo runs it, and its file. core/transformer/transformer.h in the addon explains the parameters. */
import { DataError } from "@hondo/io";
import { jsonTensor, readTensors, tensorJson, writeTensors, type Tensors } from "@hondo/models";
import type { StoredParameter } from "@hondo/native-cky";
import { STEP_PARTS, type TransformerSpec } from "@hondo/native-cky/transformer";
import * as v from "valibot";
import { VOCABULARY, type Vocabulary } from "./pieces.js";

const FORMAT = { name: "encoder", version: 1 };
const size = v.number();
const DESCRIPTION = v.object({
  spec: v.object({ width: size, heads: size, inner: size, layers: size, epsilon: size }),
  vocabulary: VOCABULARY,
});

export interface ConvertedEncoder {
  spec: TransformerSpec;
  vocabulary: Vocabulary;
  /** The input's are named `pieces`, `positions`, `gain` and `shift`, and a step's as in `0.centre`. */
  parameters: Map<string, StoredParameter>;
}

export const vector = (floats: Float32Array): StoredParameter => ({ values: new Int8Array(), floats });

export function parameterOf({ parameters }: Pick<ConvertedEncoder, "parameters">, name: string): StoredParameter {
  const parameter = parameters.get(name);
  if (!parameter) throw new RangeError(`the encoder has no parameter ${name}`);
  return parameter;
}

export function stepParameters(converted: Pick<ConvertedEncoder, "spec" | "parameters">): StoredParameter[] {
  return Array.from({ length: 2 * converted.spec.layers }, (_, step) =>
    STEP_PARTS.map((part) => parameterOf(converted, `${step}.${part}`)),
  ).flat();
}

export async function writeConverted(path: string, { spec, vocabulary, parameters }: ConvertedEncoder): Promise<void> {
  const tensors: Tensors = new Map([["description", jsonTensor({ spec, vocabulary })]]);
  for (const [name, { values, floats }] of parameters)
    tensors.set(`${name}.values`, values).set(`${name}.floats`, floats);
  await writeTensors(path, FORMAT, tensors);
}

export const readConvertedTensors = (file: string): Promise<Tensors> => readTensors(file, FORMAT, { isShared: true });

/** `file` is what errors call the tensors by. */
export function convertedOf(tensors: Tensors, file: string): ConvertedEncoder {
  const description = tensorJson(tensors.get("description"));
  if (!v.is(DESCRIPTION, description)) throw new DataError("the encoder's description is not valid.", { file });
  const parameters = new Map<string, StoredParameter>();
  for (const [key, values] of tensors) {
    const name = key.replace(/\.values$/, "");
    const floats = tensors.get(`${name}.floats`);
    if (values instanceof Int8Array && floats instanceof Float32Array) parameters.set(name, { values, floats });
  }
  return { ...description, parameters };
}
