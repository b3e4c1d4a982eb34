/** A model on disk. Nothing in it is executed. */
import { DataError } from "@hondo/treebank";
import { descriptionFault, upgraded, type Description } from "./description.js";
import { packed, unpacked } from "./packing.js";
import { jsonTensor, readTensors, tensorJson, writeTensors, type Tensors } from "./tensor-file.js";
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

export async function readModel(path: string): Promise<ModelData> {
  const tensors = await readTensors(path, FORMAT);
  const description = takeDescription(tensors, path);
  try {
    return { description, tensors: unpacked(tensors) };
  } catch (error) {
    throw new DataError(`the model is not valid: ${(error as Error).message}.`, { file: path });
  }
}
