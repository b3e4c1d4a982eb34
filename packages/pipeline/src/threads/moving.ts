/** What another thread needs to make the same parser. */
import { engine } from "@hondo/native-cky";
import type { ReadModel } from "../load.js";
import type { LoadOptions } from "../options.js";

/** Characters of text. Threads take longer to start than less of it does to parse. */
export const WORTH_THREADS = 1 << 18;

/** A pretrained encoder and TensorFlow.js leave JavaScript little to do, and a user's grammar may be read only once. */
export const mayMove = (model: ReadModel | undefined, { backend, grammar }: LoadOptions): model is ReadModel =>
  model !== undefined && !model.data.description.pretrained && backend !== "tfjs" && grammar === undefined;

/** Puts the model's tensors into memory that all threads share. The core finds its own copy of them by itself. */
export function moved(model: ReadModel): ReadModel {
  const { tensors } = model.data;
  for (const [name, tensor] of tensors) {
    if (tensor.buffer instanceof SharedArrayBuffer) continue;
    const Type = tensor.constructor as new (buffer: SharedArrayBuffer) => typeof tensor;
    const copy = new Type(new SharedArrayBuffer(tensor.byteLength));
    copy.set(tensor);
    tensors.set(name, copy);
  }
  return model;
}

/** The back end is the one that runs here, so that only this thread says if it has to fall back. */
export const movedOptions = ({ onProgress: _, ...options }: LoadOptions): LoadOptions => ({
  ...options,
  threads: 1,
  backend: engine(options.backend === "tfjs" ? "native" : options.backend).name,
});
