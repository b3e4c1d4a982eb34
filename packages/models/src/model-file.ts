/** A model on disk. Nothing in it is executed. */
import { DataError } from "@hondo/io";
import { descriptionFault, upgraded, type Description } from "./description.js";
import { packed, unpacked } from "./packing.js";
import { jsonTensor, readTensors, tensorJson, tensorsOf, writeTensors, type Tensors } from "./tensor-file.js";
import type { ModelData } from "./weights.js";

const FORMAT = { name: "model", version: 4 };

export async function writeModel(path: string, { description, tensors }: ModelData): Promise<void> {
  await writeTensors(path, FORMAT, new Map([...packed(tensors), ["description", jsonTensor(description)]]));
}

/** Takes the description out of a file's tensors. */
export function takeDescription(tensors: Tensors, file: string): Description {
  const description = upgraded(tensorJson(tensors.get("description")));
  const fault = descriptionFault(description);
  if (fault !== undefined) throw new DataError(`the model's description is not valid: ${fault}.`, { file });
  tensors.delete("description");
  return description as Description;
}

function modelIn(tensors: Tensors, file: string): ModelData {
  const description = takeDescription(tensors, file);
  try {
    return { description, tensors: unpacked(tensors) };
  } catch (error) {
    throw new DataError(`the model is not valid: ${(error as Error).message}.`, { file });
  }
}

export async function readModel(path: string): Promise<ModelData> {
  return modelIn(await readTensors(path, FORMAT), path);
}

/** From a file's bytes, which it keeps. */
export const modelOf = (bytes: Uint8Array, file: string): ModelData => modelIn(tensorsOf(bytes, FORMAT, file), file);
