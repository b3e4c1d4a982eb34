/** A model on disk. Nothing in it is executed. */
import { DataError } from "@hondo/io";
import { descriptionFault, migrateDescription, type Description } from "./description.js";
import { packTensors, unpackTensors } from "./packing.js";
import { jsonTensor, readTensors, tensorJson, tensorsOf, writeTensors, type Tensors } from "./tensor-file.js";
import type { ModelData } from "./weights.js";

const FORMAT = { name: "model", version: 5 };

export async function writeModel(path: string, { description, tensors }: ModelData): Promise<void> {
  await writeTensors(path, FORMAT, new Map([...packTensors(tensors), ["description", jsonTensor(description)]]));
}

/** Takes the description out of a file's tensors. */
export function takeDescription(tensors: Tensors, file: string): Description {
  const description = migrateDescription(tensorJson(tensors.get("description")));
  const fault = descriptionFault(description);
  if (fault !== undefined) throw new DataError(`the model's description is not valid: ${fault}.`, { file });
  tensors.delete("description");
  return description as Description;
}

function modelOfTensors(tensors: Tensors, file: string): ModelData {
  const description = takeDescription(tensors, file);
  try {
    return { description, tensors: unpackTensors(tensors) };
  } catch (error) {
    throw new DataError(`the model is not valid: ${(error as Error).message}.`, { file });
  }
}

export async function readModel(path: string): Promise<ModelData> {
  return modelOfTensors(await readTensors(path, FORMAT), path);
}

/** Reads a model from a file's bytes, and keeps views of them. */
export const modelFromBytes = (bytes: Uint8Array, file: string): ModelData =>
  modelOfTensors(tensorsOf(bytes, FORMAT, file), file);
