/** Starts the back end that a caller names. */
import { BACKENDS, startBackend, type Backend, type BackendName } from "@hondo/models/internal/backends";
import { OptionError, requireChoice } from "@hondo/treebank/internal";

export async function backendOf(name: BackendName = "native"): Promise<Backend> {
  requireChoice("backend", name, BACKENDS);
  const backend = await startBackend(name).catch((error: unknown) =>
    Promise.reject(error instanceof RangeError ? new OptionError(error.message) : (error as Error)),
  );
  if (backend) return backend;
  throw new OptionError(
    "the tfjs backend needs TensorFlow.js. Install it with: npm install @tensorflow/tfjs @tensorflow/tfjs-backend-wasm, or for a GPU @tensorflow/tfjs-node-gpu",
  );
}
